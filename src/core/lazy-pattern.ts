/** Compiles a pattern on first use. A literal with Unicode classes costs V8 about a millisecond at module load. */
export function lazyPattern(source: string, flags: string): () => RegExp {
  let pattern: RegExp | undefined;
  return () => (pattern ??= new RegExp(source, flags));
}
