import { printPath, type Path, type PathKey } from '../core/path';

type GivenPath = string | readonly (PathKey | null)[] | null;

/** A violation, or an entry of a list such as `userErrors`, with any one of these keys. */
export interface LocatedError {
  readonly path?: GivenPath;
  readonly propertyPath?: string | null;
  readonly field?: GivenPath;
}

/** In a `[String!]`, an index arrives as text. */
function asKey(key: PathKey): PathKey {
  return /^(0|[1-9]\d{0,8})$/.test(String(key)) ? Number(key) : key;
}

const KEY_IN_TEXT = /\[("(?:[^"\\]|\\.)*")\]|[^.[\]]+/g;

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return quoted.slice(1, -1);
  }
}

/** Empty for an entry that names no place. */
export function pathOf({ path, propertyPath, field }: LocatedError): Path {
  const given = path ?? propertyPath ?? field ?? [];
  if (typeof given === 'string')
    return [...given.matchAll(KEY_IN_TEXT)].map(([key, quoted]) => (quoted ? unquote(quoted) : asKey(key)));
  const keys = given.filter((key) => key !== null);
  // Where the two spellings agree, a numeral in text is a key of a JSON object.
  return propertyPath === printPath(keys) ? keys : keys.map(asKey);
}
