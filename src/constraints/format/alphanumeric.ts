import { defineFormat } from './define-format';
import { hasOnlyLettersAndDigits, INTERNATIONAL_OPTION } from './letters';

const ASCII_FORM = /^[a-zA-Z0-9]+$/;

export const alphanumeric = defineFormat({
  name: 'alphanumeric',
  description: 'Letters and digits only, without spaces.',
  example: { passes: 'kim2', fails: 'kim_2' },
  options: { international: INTERNATIONAL_OPTION },
  message: 'Use only the letters A to Z and digits.',
  variants: { international: 'Use only letters and digits.' },
  describe: ({ international }) =>
    international ? 'Only letters and digits, of any script.' : 'Only the letters A to Z and digits.',
  keywords: ({ international }) => ({ pattern: international ? '^[^ -/:-@\\[-`{-~]+$' : ASCII_FORM.source }),
  accepts: (text, { international }) => ASCII_FORM.test(text) || (international && hasOnlyLettersAndDigits(text)),
  explain: (_text, { international }) => (international ? { variant: 'international' } : undefined),
});
