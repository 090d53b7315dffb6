/** The signs that RFC 5892 counts as spelling: the Catalan and katakana dots, Hebrew and Tibetan marks, the joiners. */
export const SPELLING_SIGNS = '\\xb7\\u30fb\\u05f3\\u05f4\\u0f0b\\u200c\\u200d';
