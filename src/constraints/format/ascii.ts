import { defineFormat } from './define-format';

const BEYOND_ASCII = /[\u0080-\uffff]/;

export const ascii = defineFormat({
  name: 'ascii',
  description: 'ASCII characters only, line breaks and other control characters included.',
  example: { passes: 'Zoe', fails: 'Zoë' },
  message: 'Use only ASCII characters, without accents or emoji.',
  describe: () => 'Only ASCII characters.',
  keywords: () => ({ pattern: '^[\\x00-\\x7f]+$' }),
  accepts: (text) => !BEYOND_ASCII.test(text),
});
