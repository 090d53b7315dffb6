const WINDOW = 256;
/** A boundary this near to a window's end may depend on the text beyond it. */
const MARGIN = 32;

const segmenters: Partial<Record<string, Intl.Segmenter>> = {};

/** Counts up to `limit`. Intl.Segmenter copies its whole input for each segment, so it gets small windows. */
export function countSegments(text: string, granularity: 'grapheme' | 'word', limit: number): number {
  // One locale everywhere, so that a browser and a server agree.
  const segmenter = (segmenters[granularity] ??= new Intl.Segmenter('en', { granularity }));
  let count = 0;
  for (let start = 0, width = WINDOW; start < text.length && count < limit;) {
    const trusted = start + width < text.length ? width - MARGIN : width;
    let taken = 0;
    for (const { segment, isWordLike } of segmenter.segment(text.slice(start, start + width))) {
      if (taken + segment.length > trusted) break;
      taken += segment.length;
      if (isWordLike !== false) count++;
      // The window was widened for this one long segment.
      if (width > WINDOW) break;
    }
    start += taken;
    width = taken === 0 ? width * 2 : WINDOW;
  }
  return count;
}
