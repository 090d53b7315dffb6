import { defineFormat } from './define-format';
import { isUrl } from './url-syntax';
import { emptyListFault } from './verify-options';
import { eitherOf } from './wording';

const SCHEME = /^[a-z][a-z\d+.-]*$/i;

export const url = defineFormat({
  name: 'url',
  description: 'A URL.',
  options: {
    protocols: {
      type: 'string',
      list: true,
      default: ['http', 'https'],
      fixed: true,
      description: 'The schemes to take, in any letter case.',
    },
    relativeProtocol: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Also takes a URL that starts with `//`.',
    },
    requireTld: {
      type: 'boolean',
      default: true,
      fixed: true,
      description: 'Refuses a host without a top-level domain, such as `localhost` or an IP address.',
    },
  },
  message: 'Enter a valid URL, starting with its protocol ({protocols}).',
  schemaOrg: 'URL',
  describe: ({ protocols }) => `A URL (${eitherOf(protocols)}).`,
  verify({ protocols, relativeProtocol }) {
    const faulty = protocols.find((protocol) => !SCHEME.test(protocol));
    if (faulty === undefined) return relativeProtocol ? undefined : emptyListFault('protocols', protocols);
    return { cause: `"${faulty}" is not a URL scheme.`, mend: 'Write the name alone, as in "https".' };
  },
  // Not `format: 'uri'`, which takes ASCII only.
  keywords: ({ relativeProtocol }) => ({
    pattern: `^(?:[a-zA-Z][a-zA-Z0-9+.-]*:)${relativeProtocol ? '?' : ''}//[^ ]+$`,
  }),
  prepare: (options) => ({ ...options, protocols: options.protocols.map((protocol) => protocol.toLowerCase()) }),
  accepts: isUrl,
  explain: (_text, { protocols }) => ({ params: { protocols } }),
});
