import { passesEan13, passesMod11 } from './check-digits';
import { withoutSpaces } from './code-spacing';
import { defineFormat } from './define-format';

const ISBN_10 = /^\d{9}[\dX]$/;
/** 979-0 is set aside for printed music (ISMN). */
const ISBN_13 = /^(?:978\d|979[1-9])\d{9}$/;
/** The hyphen, and the typographic hyphens and dashes that are used in its place. */
const HYPHENS = /[\u2010-\u2013-]/g;

export const isbn = defineFormat({
  name: 'isbn',
  description: 'An ISBN. Hyphens and spaces between its parts are ignored.',
  example: { passes: '978-0-306-40615-7', fails: '978-0-306-40615-8' },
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
  keywords: () => ({ minLength: 10, pattern: '^[0-9X\\s\\u2010-\\u2013-]+$' }),
  accepts(text, { type }) {
    if (text !== text.trim()) return false;
    const digits = withoutSpaces(text).replace(HYPHENS, '');
    if (ISBN_10.test(digits)) return type !== 'isbn13' && passesMod11(digits);
    return type !== 'isbn10' && ISBN_13.test(digits) && passesEan13(digits);
  },
  explain: (_text, { type }) => type && { variant: type },
});
