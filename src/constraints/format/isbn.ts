import { passesEan13, passesMod11 } from './check-digits';
import { defineFormat } from './define-format';

const ISBN_10 = /^\d{9}[\dX]$/;
const ISBN_13 = /^97[89]\d{10}$/;

export const isbn = defineFormat({
  name: 'isbn',
  description: 'An ISBN. Hyphens are ignored.',
  options: {
    type: {
      type: 'string',
      oneOf: ['isbn10', 'isbn13'],
      fixed: true,
      description: 'The length to take. Without it: either.',
    },
  },
  defaultOption: 'type',
  message: 'Enter a valid ISBN.',
  variants: { isbn10: 'Enter a valid ISBN-10.', isbn13: 'Enter a valid ISBN-13.' },
  schemaOrg: 'isbn',
  describe: ({ type }) => (type ? `An ISBN-${type.slice(-2)}.` : 'An ISBN.'),
  keywords: () => ({ minLength: 10, pattern: '^[0-9X-]+$' }),
  accepts(text, { type }) {
    const digits = text.replaceAll('-', '');
    if (ISBN_10.test(digits)) return type !== 'isbn13' && passesMod11(digits);
    return type !== 'isbn10' && ISBN_13.test(digits) && passesEan13(digits);
  },
  explain: (_text, { type }) => type && { variant: type },
});
