import { lazyPattern } from '../../core/lazy-pattern';
import { INVISIBLE } from './invisible-characters';

const hiddenPattern = /* @__PURE__ */ lazyPattern(`(?![\\t\\n\\r])[${INVISIBLE}\\u2028\\u2029]`, 'u');

/** The vowel killers of the Indic and Southeast Asian scripts in everyday use. */
export const VIRAMA =
  '[\\u094d\\u09cd\\u0a4d\\u0acd\\u0b4d\\u0bcd\\u0c4d\\u0ccd\\u0d4d\\u0dca\\u0f84\\u1039\\u103a\\u17d2]';
export const CURSIVE_LETTER = '(?=\\p{L})[\\p{sc=Arab}\\p{sc=Syrc}\\p{sc=Nkoo}\\p{sc=Mong}]';
/** Alef, dal, reh, waw and their kin never join the next letter, so a non-joiner after them changes nothing. */
const NEVER_JOINS_NEXT =
  '[\\u0621-\\u0625\\u0627\\u0629\\u062f-\\u0632\\u0648\\u0671-\\u0677\\u0688-\\u0699\\u06c0\\u06c3-\\u06cb\\u06cd\\u06cf\\u06d2\\u06d3\\u06d5]';
const EMOJI = '\\p{Extended_Pictographic}';

/** Invisible characters where they change how their neighbours are drawn (Unicode TS 39, section 3.1.1, and TS 51). */
const shapingPattern = /* @__PURE__ */ lazyPattern(
  `(?<=${VIRAMA})\\p{Join_Control}|\\u200d(?=${VIRAMA})` +
    `|(?<=(?!${NEVER_JOINS_NEXT})${CURSIVE_LETTER}\\p{Mn}{0,3})\\u200c(?=${CURSIVE_LETTER})` +
    `|(?<=${EMOJI}[\\ufe0f\\p{Emoji_Modifier}]?)\\u200d(?=${EMOJI})` +
    `|(?<=${EMOJI})[\\ufe0e\\ufe0f]|(?<=[\\d#*])\\ufe0f(?=\\u20e3)` +
    // The flags of England, Scotland and Wales: a black flag, then "gb" and three letters as tags.
    '|(?<=\\u{1f3f4})\\u{e0067}\\u{e0062}[\\u{e0061}-\\u{e007a}]{3}\\u{e007f}' +
    '|(?<=\\p{sc=Hani})[\\ufe00-\\ufe02\\u{e0100}-\\u{e01ef}]' +
    '|(?<=(?=\\p{L})\\p{sc=Mong})[\\u180b-\\u180f]',
  'gu',
);

/** Whether the text would look the same without one of its characters. Tabs and line breaks do not count. */
export function hasHiddenCharacter(text: string): boolean {
  return hiddenPattern().test(text) && hiddenPattern().test(text.replace(shapingPattern(), ''));
}
