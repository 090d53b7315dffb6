import { isPlainObject } from '../../core/value-type';

/** Gives equal data the same number, and different data different numbers. */
export type Identify = (value: unknown) => number;

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

/** Turns a bigint into the number of the same value, if there is one. */
export function byValue(value: unknown): unknown {
  const number = typeof value === 'bigint' ? Number(value) : NaN;
  return Number.isFinite(number) && BigInt(number) === value ? number : value;
}

/** An object's kind and then its content, or undefined if that is hidden, as in a File or a Map. */
function partsOf(object: object): unknown[] | undefined {
  if (Array.isArray(object)) return ['list', ...(object as unknown[])];
  const entries = Object.entries(object).filter(([, value]) => value !== undefined);
  const tag = Object.prototype.toString.call(object);
  if (isPlainObject(object) || (tag === '[object Object]' && entries.length > 0)) {
    return ['object', ...entries.sort(([one], [other]) => (one < other ? -1 : 1)).flat()];
  }
  // A Date, a URL or a Buffer.
  const { toJSON } = object as { toJSON?: unknown };
  return typeof toJSON === 'function' ? [tag, toJSON.call(object)] : undefined;
}

/**
 * Numbers each object from the numbers of its parts, once and without recursion, so any depth and any sharing take
 * linear time. Where a cycle closes, and where content is hidden, an object equals only itself.
 */
export function createIdentifier(normalise?: (primitive: unknown) => unknown): Identify {
  const ids = new Map<unknown, number>();
  const idsByContent = new Map<unknown, number>();
  let nextId = 0;

  function intern(table: Map<unknown, number>, key: unknown): number {
    let id = table.get(key);
    if (id === undefined) table.set(key, (id = nextId++));
    return id;
  }

  const idOf: Identify = (value) => intern(ids, normalise ? normalise(value) : value);

  return (root) => {
    const pending: [value: unknown, parts?: unknown[]][] = [[root]];
    for (let task = pending.pop(); task; task = pending.pop()) {
      const [value, numberedParts] = task;
      if (numberedParts) {
        ids.set(value, intern(idsByContent, numberedParts.map(idOf).join()));
      } else if (isObject(value) && !ids.has(value)) {
        idOf(value);
        const parts = partsOf(value);
        pending.push([value, parts]);
        for (const part of parts ?? []) if (isObject(part)) pending.push([part]);
      }
    }
    return idOf(root);
  };
}
