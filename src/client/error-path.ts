import { printPath, type Path, type PathKey } from '../core/path';

type GivenPath = string | readonly (PathKey | null)[] | null;

/** A violation, or an entry of a list such as `userErrors`, with any one of these keys. */
export interface LocatedError {
  readonly path?: GivenPath;
  readonly propertyPath?: string | null;
  readonly field?: GivenPath;
}

/** Turns a numeral into a list index, since a path of type `[String!]` holds its indexes as text. */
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

/** The path of an error, or an empty one if the error has none. */
export function pathOf({ path, propertyPath, field }: LocatedError): Path {
  const given = path ?? propertyPath ?? field ?? [];
  if (typeof given === 'string')
    return [...given.matchAll(KEY_IN_TEXT)].map(([key, quoted]) => (quoted ? unquote(quoted) : asKey(key)));
  const keys = given.filter((key) => key !== null);
  // If `propertyPath` matches `path`, the keys are exact, and a numeral in text is a JSON object's key.
  return propertyPath === printPath(keys) ? keys : keys.map(asKey);
}
