import { isObject, readProperty } from './value-type';

export type PathKey = string | number;
export type Path = readonly PathKey[];

/** Letters, digits, `_` and `$`, with no digit first. A loop, because a pattern takes several times as long. */
function isPlainName(key: string): boolean {
  for (let index = 0; index < key.length; index++) {
    const unit = key.charCodeAt(index);
    const isLetter = (unit >= 97 && unit <= 122) || (unit >= 65 && unit <= 90) || unit === 95 || unit === 36;
    if (!isLetter && (index === 0 || unit < 48 || unit > 57)) return false;
  }
  return key !== '';
}

/** Extends `input.items` to `input.items[2]`. An odd key inside JSON is quoted: `options["a.b"]`. */
function appendToPropertyPath(text: string, key: PathKey): string {
  if (typeof key === 'number') return `${text}[${key}]`;
  if (!isPlainName(key)) return `${text}[${JSON.stringify(key)}]`;
  return text === '' ? key : `${text}.${key}`;
}

export function printPath(path: Path): string {
  return path.reduce(appendToPropertyPath, '');
}

/** Reads a path that a rule names: `limits.max`, `items[0].price`, or `[key]` as Symfony writes it. */
export function parsePath(text: string): PathKey[] {
  return text
    .split(/[.[\]]/)
    .filter((key) => key !== '')
    .map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

export function startsWithPath(path: Path, start: Path): boolean {
  if (start.length > path.length) return false;
  for (let index = 0; index < start.length; index++) if (start[index] !== path[index]) return false;
  return true;
}

export function pathsOverlap(one: Path, other: Path): boolean {
  return startsWithPath(one, other) || startsWithPath(other, one);
}

/** The value at a path below an object, or undefined if there is none. */
export function readPath(object: unknown, path: Path): unknown {
  let value = object;
  for (const key of path) value = isObject(value) ? readProperty(value, String(key)) : undefined;
  return value;
}
