interface Entry {
  /** Whether the walk is still inside the object. */
  isOpen: boolean;
  result?: unknown;
}

/** Caches each object's transformed result. Outside a schema, objects may be shared or form a cycle. */
export class Visited {
  hasChanges = false;
  private readonly results = new Map<object, Map<string, Entry>>();

  /**
   * Returns `value` itself if no transform changed anything, since cycles are copied before their changes are known.
   */
  static walk(value: unknown, transform: (visited: Visited) => unknown): unknown {
    const visited = new Visited();
    const result = transform(visited);
    return visited.hasChanges ? result : value;
  }

  /** Transforms an object once for each `role`, since one object may be validated as two types. */
  once(object: object, role: string, transform: () => unknown): unknown {
    const roles = this.results.get(object) ?? new Map<string, Entry>();
    const known = roles.get(role);
    // A back-reference in a cycle must point to the copy, or the rules would also validate the original.
    if (known) return known.isOpen ? (known.result ??= emptyLike(object)) : known.result;
    const entry: Entry = { isOpen: true };
    this.results.set(object, roles.set(role, entry));
    const result = transform();
    entry.isOpen = false;
    return (entry.result = entry.result ? fill(entry.result, result as object) : result);
  }
}

function emptyLike(object: object): object {
  if (Array.isArray(object)) return [];
  if (object instanceof Set) return new Set();
  return object instanceof Map ? new Map() : (Object.create(Object.getPrototypeOf(object) as object | null) as object);
}

function fill(empty: object, content: object): object {
  if (empty instanceof Set) for (const member of content as Set<unknown>) empty.add(member);
  if (empty instanceof Map) for (const [key, member] of content as Map<unknown, unknown>) empty.set(key, member);
  return Object.defineProperties(empty, Object.getOwnPropertyDescriptors(content));
}
