// Follows a reference or a key to its value: in the object itself, around it, in the context or in the record.
import { UNKNOWN_MEANING, type Meaning } from '../../core/meaning';
import type { TypeModel } from '../../core/model';
import { printPath, readPath, type Path } from '../../core/path';
import { pathBelowOrigin, type Reference } from '../../core/reference';
import { abandon } from '../../core/synchronous';
import { isObject, isPromiseLike, readProperty } from '../../core/value-type';
import { isFromRecord } from '../../values/records';
import { atOwner, below, prefix, type Item } from '../run/outcome';
import type { Owner } from '../run/owner';
import type { Run } from '../run/run';

export interface Referenced {
  readonly value: unknown;
  readonly meaning: Meaning;
  /** Where the value came from. */
  readonly source: 'client' | 'context' | 'record';
  /** For a value in the input, how many objects further out its path starts. */
  readonly levels: number;
  readonly path: Path;
}

/** Returns undefined if the referenced value lies in an enclosing object and has failed its own rules. */
export type Follow = (owner: Owner, run: Run) => Referenced | undefined;

function inInput(holder: Owner | undefined, path: Path, levels: number): Referenced {
  const value = readPath(holder?.object, path);
  const isStored = value !== undefined && (isFromRecord(holder?.sent) || readPath(holder?.sent, path) === undefined);
  const meaning = holder?.meaning.at(path) ?? UNKNOWN_MEANING;
  return { value, meaning, source: isStored ? 'record' : 'client', levels, path };
}

/** Follows a path from `args`. It asks each enclosing object for failures, since each records only its own fields'. */
function inArguments(owner: Owner, root: unknown, path: Path): Referenced | undefined {
  let [outermost, levels] = [owner, 0];
  for (; ; levels++) {
    const { sent, outer } = outermost;
    const start = path.findIndex((_key, index) => readPath(root, path.slice(0, index)) === sent);
    if (start >= 0 && outermost.hasFailedAt([path.slice(start)])) return undefined;
    if (start > 0 && outermost.update && readPath(root, path) === undefined)
      return inInput(outermost, path.slice(start), levels);
    if (outer?.object === undefined) break;
    outermost = outer;
  }
  if (outermost.sent === root) return inInput(outermost, path, levels);
  // Outside a schema, the validated value may be a list.
  return { value: readPath(root, path), meaning: UNKNOWN_MEANING, source: 'context', levels, path };
}

/**
 * Reads a path in the context or the stored record. A missing property is a server error unless the path has `?.`. In a
 * record, a null along the path gives null.
 */
function inServerData(start: unknown, { path: written, from }: Reference, path: Path): unknown {
  let value = start;
  for (const [index, key] of path.entries()) {
    if (from === 'stored' && value === null) return null;
    value = isObject(value) ? readProperty(value, String(key)) : undefined;
    if (isPromiseLike(value)) {
      abandon(value);
      throw new TypeError(`"${written}" reads a promise, which it cannot await. Await it first.`);
    }
    if (value !== undefined) continue;
    if (written.includes('?.')) return undefined;
    const holder = from === 'stored' ? 'record' : 'context';
    throw new Error(
      `The ${holder} lacks "${printPath(path.slice(0, index + 1))}", which "${written}" reads. Provide it, or use ?. before it.`,
    );
  }
  return value;
}

function followOutwards(reference: Reference, path: Path): Follow {
  switch (reference.from) {
    case 'parent':
      return ({ outer }) => (outer?.hasFailedAt([path]) ? undefined : inInput(outer, path, 1));
    case 'args':
      return (owner, run) => inArguments(owner, run.root, path);
    case 'context':
      return (_owner, run) => {
        const value = inServerData(run.context, reference, path);
        return { value, meaning: UNKNOWN_MEANING, source: 'context', levels: 0, path };
      };
    default:
      return ({ update, meaning }) => {
        const value = inServerData(update?.record ?? null, reference, path);
        return { value, meaning: meaning.at(path), source: 'record', levels: 0, path };
      };
  }
}

export function follower(reference: Reference, type: TypeModel | undefined): Follow {
  const { from } = reference;
  const path = pathBelowOrigin(reference);
  if (!from) return (owner) => inInput(owner, path, 0);
  const outwards = followOutwards(reference, path);
  if (type?.shapes || from === 'stored') return outwards;
  // A mapping need not list every property, so only the object can tell whether it has a sibling of that name. The
  // context comes first, or the input could choose its own limits.
  return (owner, run) => {
    const isInContext = from === 'context' && readPath(run.context, path.slice(0, 1)) !== undefined;
    const isSibling = !isInContext && readPath(owner.sent, [from]) !== undefined;
    return isSibling ? inInput(owner, [from, ...path], 0) : outwards(owner, run);
  };
}

/** Moves items from the value at hand to a path that starts `levels` objects outside the one that owns that value. */
export function atReferenced(items: Item[], path: Path, levels: number, run: Run): Item[] {
  below(path, items);
  for (let level = 0; level < levels; level++) prefix(items, 'outer', undefined);
  return atOwner(items, run);
}
