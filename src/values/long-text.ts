/** From this length on, reading a text again costs more than remembering what was read. */
export const LONG_TEXT = 512;

/** The characters that one function remembers, after which it starts afresh. */
const CAPACITY = 8_000_000;

interface Memory<Result> {
  /**
   * Not a Map, which would compare two copies of a text character by character at each call. A property's name is
   * interned.
   */
  readonly results: Record<string, Result>;
  size: number;
}

/**
 * Memoises a pure function for long texts, which every element of a list may make a rule read again. The cache is held
 * weakly, so the next garbage collection after the request frees it.
 */
export function oncePerLongText<Result>(read: (text: string) => Result): (text: string) => Result {
  let held: WeakRef<Memory<Result>> | undefined;
  return (text) => {
    if (text.length < LONG_TEXT) return read(text);
    let memory = held?.deref();
    if (memory && text in memory.results) return memory.results[text] as Result;
    if (!memory || memory.size > CAPACITY)
      held = new WeakRef((memory = { results: Object.create(null) as Record<string, Result>, size: 0 }));
    const result = read(text);
    memory.size += text.length + (typeof result === 'string' ? result.length : 0);
    return (memory.results[text] = result);
  };
}
