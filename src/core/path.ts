export type PathKey = string | number;
export type Path = readonly PathKey[];

const PLAIN_NAME = /^[A-Za-z_$][\w$]*$/;

/** Extends `input.items` to `input.items[2]`. An odd key inside JSON is quoted: `options["a.b"]`. */
export function appendToPropertyPath(text: string, key: PathKey): string {
  if (typeof key === 'number') return `${text}[${key}]`;
  if (!PLAIN_NAME.test(key)) return `${text}[${JSON.stringify(key)}]`;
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
  return start.length <= path.length && start.every((key, index) => key === path[index]);
}

export function pathsOverlap(one: Path, other: Path): boolean {
  return startsWithPath(one, other) || startsWithPath(other, one);
}
