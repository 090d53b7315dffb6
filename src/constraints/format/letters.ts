import { lazyPattern } from '../../core/lazy-pattern';

export const INTERNATIONAL_OPTION = {
  type: 'boolean',
  default: false,
  fixed: true,
  description: 'Takes any script, with its accents, in place of ASCII alone.',
} as const;

/** Some letters and marks draw nothing, and a mark needs something to sit on. Joiners are Persian and Indic spelling. */
const notWordPattern = /* @__PURE__ */ lazyPattern(
  '(?!\\p{Join_C})(?:[^\\p{L}\\p{M}\\p{Nd}]|\\p{DI})|^\\p{M}|(?:^|\\p{ASCII}|\\p{Join_C})\\p{Join_C}',
  'u',
);
const digitPattern = /* @__PURE__ */ lazyPattern('\\p{Nd}', 'u');

export function hasOnlyLettersAndDigits(text: string): boolean {
  return !notWordPattern().test(text);
}

export function hasOnlyLetters(text: string): boolean {
  return hasOnlyLettersAndDigits(text) && !digitPattern().test(text);
}
