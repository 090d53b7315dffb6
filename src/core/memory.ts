/** Keys may come from a request, so what is kept is not without number. */
const MAX_ENTRIES = 1000;

/** Gives what was made for a key before, or makes it. Once it is full, it makes anew each time. */
export function createMemory<T>(): (key: string, make: () => T) => T {
  const kept = new Map<string, T>();
  return (key, make) => {
    const made = kept.get(key) ?? make();
    if (kept.size < MAX_ENTRIES) kept.set(key, made);
    return made;
  };
}
