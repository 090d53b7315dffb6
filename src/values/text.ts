/** Not `text.length`, which counts an emoji twice. May stop counting at `limit`. */
export function countCodePoints(text: string, limit = Infinity): number {
  let count = 0;
  for (let index = 0; index < text.length && count < limit; count++) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return count;
}

/** Folds letter case, so that `ß` matches `SS` and `σ` matches `ς` too. */
export function withoutCase(text: string): string {
  return text.toLowerCase().toUpperCase();
}
