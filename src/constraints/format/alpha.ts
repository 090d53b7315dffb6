import { defineFormat } from './define-format';
import { hasOnlyLetters, INTERNATIONAL_OPTION } from './letters';

const ASCII_LETTERS = /^[a-zA-Z]+$/;

export const alpha = defineFormat({
  name: 'alpha',
  description: 'Letters only, without spaces.',
  example: { passes: 'Kim', fails: 'Kim2' },
  options: { international: INTERNATIONAL_OPTION },
  message: 'Use only the letters A to Z.',
  variants: { international: 'Use only letters.' },
  describe: ({ international }) => (international ? 'Only letters, of any script.' : 'Only the letters A to Z.'),
  keywords: ({ international }) => ({ pattern: international ? '^[^ -@\\[-`{-~]+$' : ASCII_LETTERS.source }),
  accepts: (text, { international }) => ASCII_LETTERS.test(text) || (international && hasOnlyLetters(text)),
  explain: (_text, { international }) => (international ? { variant: 'international' } : undefined),
});
