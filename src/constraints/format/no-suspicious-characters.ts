import { lazyPattern } from '../../core/lazy-pattern';
import { defineFormat } from './define-format';
import { hasHiddenCharacter } from './hidden-characters';
import { mixesScriptsSafely } from './script-mixing';

const NOT_PLAIN_ASCII = /[^ -~\t\n\r]/;
const digitPattern = /* @__PURE__ */ lazyPattern('\\p{Nd}', 'u');
const markPattern = /* @__PURE__ */ lazyPattern('\\p{Mn}', 'u');
const hidesADotPattern = /* @__PURE__ */ lazyPattern('[\\p{Soft_Dotted}ıȷl]', 'u');
const DOT_ABOVE = '\u0307';

/** Unicode encodes each system of digits as 0 to 9 in a row, and some systems back to back. */
function zeroOf(digit: number): number {
  let start = digit;
  while (digitPattern().test(String.fromCodePoint(start - 1))) start--;
  return digit - ((digit - start) % 10);
}

function mixesDigitSystems(text: string): boolean {
  let zero: number | undefined;
  for (const character of text) {
    if (!digitPattern().test(character)) continue;
    const digit = character.codePointAt(0) ?? 0;
    zero ??= zeroOf(digit);
    if (digit < zero || digit > zero + 9) return true;
  }
  return false;
}

/** Normalisation puts the marks that sit below or through a letter before those on top. */
function leavesTopFree(mark: string): boolean {
  return !(DOT_ABOVE + mark).normalize('NFD').startsWith(DOT_ABOVE);
}

/** Finds a mark that stands twice on one letter, or a dot on a letter that hides it (TS 39, section 5.4). */
function hasInvisibleMark(text: string): boolean {
  const marks = new Set<string>();
  let hidesDot = false;
  // One character at a time, because normalising a long run of marks takes quadratic time.
  for (const character of text) {
    for (const part of character.normalize('NFD')) {
      if (markPattern().test(part)) {
        if (marks.has(part) || (hidesDot && part === DOT_ABOVE)) return true;
        marks.add(part);
        hidesDot &&= leavesTopFree(part);
      } else {
        if (marks.size > 0) marks.clear();
        hidesDot = hidesADotPattern().test(part);
      }
    }
  }
  return false;
}

export const noSuspiciousCharacters = defineFormat({
  name: 'noSuspiciousCharacters',
  description: 'Text without the mixed scripts, mixed digits or hidden characters that are used to imitate other text.',
  example: { passes: 'paypal', fails: 'p\u0430ypal' },
  message: 'Use one alphabet and one kind of digits, without hidden characters.',
  describe: () => 'No look-alike mix of scripts or digits, and no hidden characters.',
  accepts: (text) =>
    !NOT_PLAIN_ASCII.test(text) ||
    (!hasHiddenCharacter(text) && mixesScriptsSafely(text) && !mixesDigitSystems(text) && !hasInvisibleMark(text)),
});
