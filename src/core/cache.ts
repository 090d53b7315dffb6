/** Keys may come from a request, so a cache must not grow without limit. */
const MAX_ENTRIES = 1000;

/** Creates a bounded cache that computes a key's value on a miss. A full cache stores nothing new. */
export function createCache<T>(): (key: string, make: () => T) => T {
  const kept = new Map<string, T>();
  return (key, make) => {
    if (kept.has(key)) return kept.get(key) as T;
    const made = make();
    if (kept.size < MAX_ENTRIES) kept.set(key, made);
    return made;
  };
}
