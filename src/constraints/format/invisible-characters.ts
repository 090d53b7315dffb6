import { lazyPattern } from '../../core/lazy-pattern';

/** Controls, what Unicode tells fonts not to draw, the annotation marks, and the blank Braille cell and note head. */
export const INVISIBLE = '\\p{Cc}\\p{Default_Ignorable_Code_Point}\\ufff9-\\ufffb\\u2800\\u{1d159}';

const visiblePattern = /* @__PURE__ */ lazyPattern(`[^\\p{White_Space}${INVISIBLE}]`, 'u');

/** Whether a reader would see anything but empty space. */
export function hasVisibleCharacter(text: string): boolean {
  const first = text.charCodeAt(0);
  return (first > 0x20 && first < 0x7f) || visiblePattern().test(text);
}
