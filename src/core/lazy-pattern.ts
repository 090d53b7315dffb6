/** For a pattern with Unicode classes. As a literal, each takes V8 about a millisecond when the module loads. */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}
