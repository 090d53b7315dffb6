import { defineFormat } from './define-format';
import { HEX_NUMBERS } from './sort-keys';

// Not validator.js's isHexadecimal, which always takes the prefixes `0x` and `0h`: Buffer reads such text as no bytes.
const DIGITS = /^[0-9a-fA-F]+$/;
const WITH_PREFIX = /^(?:0[xX])?[0-9a-fA-F]+$/;

export const hex = defineFormat({
  name: 'hex',
  description: 'Hexadecimal digits, in any letter case.',
  example: { passes: 'c0ffee', fails: 'coffee' },
  options: {
    allowPrefix: { type: 'boolean', default: false, fixed: true, description: 'Lets `0x` stand before the digits.' },
  },
  message: 'Use only the digits 0 to 9 and the letters A to F.',
  describe: ({ allowPrefix }) => `Hexadecimal digits${allowPrefix ? ', with or without 0x' : ''}.`,
  notation: () => HEX_NUMBERS,
  keywords: ({ allowPrefix }) => ({ pattern: (allowPrefix ? WITH_PREFIX : DIGITS).source }),
  accepts: (text, { allowPrefix }) => (allowPrefix ? WITH_PREFIX : DIGITS).test(text),
});
