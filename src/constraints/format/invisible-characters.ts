import { lazyPattern } from '../../core/lazy-pattern';

/** What Unicode tells fonts not to draw, the annotation marks, and the blank Braille cell and note head. */
const UNDRAWN = '\\p{Default_Ignorable_Code_Point}\\ufff9-\\ufffb\\u2800\\u{1d159}';

export const INVISIBLE = `\\p{Cc}${UNDRAWN}`;

// A control character counts as visible: it is a fault of its own, which "Fill in this field" would not explain.
const visiblePattern = /* @__PURE__ */ lazyPattern(`[^\\p{White_Space}${UNDRAWN}]`, 'u');

/** Whether a reader would see anything but empty space. */
export function hasVisibleCharacter(text: string): boolean {
  const first = text.charCodeAt(0);
  return (first > 0x20 && first < 0x7f) || visiblePattern().test(text);
}
