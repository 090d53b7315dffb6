import { defineFormat } from './define-format';

const LONGEST_NAME = 253;
const LABEL = /^[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?$/i;
/** The names that RFC 2606 reserves, and the last part of an IPv4 address. */
const NO_TLD = /^(?:example|invalid|localhost|test|\d+)$/i;

export const hostname = defineFormat({
  name: 'hostname',
  description: 'A host name.',
  options: {
    requireTld: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Needs a top-level domain other than `example`, `invalid`, `localhost` and `test`.',
    },
  },
  message: 'Enter a valid host name.',
  describe: ({ requireTld }) => (requireTld ? 'A host name with a top-level domain.' : 'A host name.'),
  keywords: () => ({ format: 'hostname' }),
  accepts(text, { requireTld }) {
    const name = text.endsWith('.') ? text.slice(0, -1) : text;
    if (name.length > LONGEST_NAME) return false;
    const labels = name.split('.');
    if (requireTld && (labels.length < 2 || NO_TLD.test(labels.at(-1) ?? ''))) return false;
    return labels.every((label) => LABEL.test(label));
  },
});
