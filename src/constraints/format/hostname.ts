import { defineFormat } from './define-format';
import { hasStrictLabels, hasTopLevelDomain, LONGEST_HOST_NAME } from './host-syntax';
import { readHostName } from './idna';

const ASCII_NAME = /^[a-zA-Z0-9.-]+$/;
/** RFC 2606. */
const RESERVED_TLD = /\.(?:example|invalid|localhost|test)$/;

export const hostname = defineFormat({
  name: 'hostname',
  description: 'A host name.',
  example: { passes: 'example.com', fails: 'example..com' },
  options: {
    requireTld: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Needs a top-level domain other than `example`, `invalid`, `localhost` and `test`.',
    },
    international: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Also takes names in any script, such as `bücher.de`. Their `xn--` form passes either way.',
    },
  },
  message: 'Enter a valid host name.',
  describe: ({ requireTld, international }) =>
    `A host name${international ? ' in any script' : ''}${requireTld ? ' with a top-level domain' : ''}.`,
  // Not `format: 'hostname'`, which refuses a final dot.
  keywords: ({ international }) =>
    international ? { pattern: '^[^ /:@]+$' } : { maxLength: LONGEST_HOST_NAME + 1, pattern: ASCII_NAME.source },
  accepts(text, { requireTld, international }) {
    if (!international && !ASCII_NAME.test(text)) return false;
    const name = readHostName(text.endsWith('.') ? text.slice(0, -1) : text);
    if (name === undefined || !hasStrictLabels(name)) return false;
    return !requireTld || (hasTopLevelDomain(name) && !RESERVED_TLD.test(name));
  },
});
