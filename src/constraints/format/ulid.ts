import { defineFormat } from './define-format';
import { CODES } from './sort-keys';

/** Crockford's base 32. A first digit above 7 would overflow 128 bits. */
const ULID = /^[0-7][0-9A-HJKMNP-TV-Za-hjkmnp-tv-z]{25}$/;

export const ulid = defineFormat({
  name: 'ulid',
  description: 'A ULID.',
  example: { passes: '01ARZ3NDEKTSV4RRFFQ69G5FAV', fails: '01ARZ3' },
  message: 'Enter a valid ULID.',
  schemaOrg: 'identifier',
  notation: () => CODES,
  keywords: () => ({ pattern: ULID.source }),
  accepts: (text) => ULID.test(text),
});
