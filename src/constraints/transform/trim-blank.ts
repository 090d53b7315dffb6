import { lazyPattern } from '../../core/lazy-pattern';
import { CURSIVE_LETTER, VIRAMA } from '../format/hidden-characters';
import { hasVisibleCharacter } from '../format/invisible-characters';

/** The blank characters that belong to the last visible one, because they change how it is drawn. */
const trailingPart = /* @__PURE__ */ lazyPattern(
  [
    // The flag of a region, such as Scotland's, and an emoji's choice between a picture and text.
    '(?<=\\u{1f3f4})[\\u{e0020}-\\u{e007e}]{1,7}\\u{e007f}',
    '(?<=\\p{Emoji})[\\ufe0e\\ufe0f]',
    // The variants of ideographs, symbols and Mongolian letters.
    '(?<=\\P{ASCII})(?![\\ufe0e\\ufe0f])\\p{Variation_Selector}',
    // A half form or a visible virama, and the joining form of a letter.
    `(?<=${VIRAMA})\\p{Join_Control}`,
    `(?<=${CURSIVE_LETTER}\\p{Mn}{0,3})\\u200d`,
    // A Hangul syllable without its vowel, and Khmer's inherent vowels.
    '(?<=[\\u1100-\\u115e])\\u1160',
    '(?<=\\p{sc=Khmr})[\\u17b4\\u17b5]',
  ].join('|'),
  'uy',
);

/**
 * Blank characters that belong to the first visible one: a joiner, or the filler for a Hangul syllable's first
 * consonant.
 */
const leadingPart = /* @__PURE__ */ lazyPattern(
  `(?<=(\\u200d))(?=${CURSIVE_LETTER}|${VIRAMA})|(?<=(\\u115f))(?=[\\u1161-\\u11a7])|(?<=(\\u115f\\u1160))(?=[\\u11a8-\\u11ff])`,
  'uy',
);

function matchAt(pattern: RegExp, text: string, index: number): string[] {
  pattern.lastIndex = index;
  return pattern.exec(text) ?? [];
}

function characterAt(text: string, index: number): string {
  return String.fromCodePoint(text.codePointAt(index) as number);
}

function characterBefore(text: string, index: number): string {
  return text.slice((text.codePointAt(index - 2) ?? 0) > 0xffff ? index - 2 : index - 1, index);
}

/** Trims what `notBlank` counts as blank. It loops, because a pattern anchored at the end takes quadratic time. */
export function trimBlank(given: string): string {
  const text = given.trim();
  let [start, end] = [0, text.length];
  for (let one; start < end && !hasVisibleCharacter((one = characterAt(text, start)));) start += one.length;
  for (let one; start < end && !hasVisibleCharacter((one = characterBefore(text, end)));) end -= one.length;
  if (start === end) return '';
  if (start > 0) start -= matchAt(leadingPart(), text, start).join('').length;
  if (end < text.length) end += matchAt(trailingPart(), text, end).join('').length;
  return text.slice(start, end);
}
