import { defineFormat } from './define-format';
import { needsHost } from './url-schemes';
import { isUrl } from './url-syntax';
import { emptyListFault } from './verify-options';
import { eitherOf } from './wording';

const SCHEME = /^[a-z][a-z\d+.-]*$/i;

export const url = defineFormat({
  name: 'url',
  description: 'A URL.',
  example: { passes: 'https://example.com', fails: 'example.com' },
  options: {
    protocols: {
      type: 'string',
      list: true,
      default: ['http', 'https'],
      fixed: true,
      description: 'The schemes to take, in any letter case. One without a host, such as `mailto`, works too.',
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
    publicHost: {
      type: 'boolean',
      default: false,
      fixed: true,
      description:
        'Refuses loopback, private, link-local and reserved addresses, and local names. It looks up no name, so a public one may still lead to such an address.',
    },
  },
  message: 'Enter a valid URL, starting with its protocol ({protocols}).',
  variants: { publicHost: 'Enter a URL on the public internet.' },
  schemaOrg: 'URL',
  describe: ({ protocols, publicHost }) => `A URL (${eitherOf(protocols)})${publicHost ? ' with a public host' : ''}.`,
  verify({ protocols, relativeProtocol }) {
    const faulty = protocols.find((protocol) => !SCHEME.test(protocol));
    if (faulty === undefined) return relativeProtocol ? undefined : emptyListFault('protocols', protocols);
    return { cause: `"${faulty}" is not a URL scheme.`, mend: 'Write the name alone, as in "https".' };
  },
  // Not `format: 'uri'`, which takes ASCII only.
  keywords({ protocols, relativeProtocol, publicHost }) {
    const slashes = protocols.every((protocol) => needsHost(protocol.toLowerCase(), publicHost)) ? '//' : '';
    return { pattern: `^(?:[a-zA-Z][a-zA-Z0-9+.-]*:)${relativeProtocol ? '?' : ''}${slashes}[^ ]+$` };
  },
  prepare: (options) => ({ ...options, protocols: options.protocols.map((protocol) => protocol.toLowerCase()) }),
  accepts: isUrl,
  explain(text, rules) {
    const params = { protocols: rules.protocols };
    const onlyHostIsWrong =
      rules.publicHost &&
      isUrl(text, { ...rules, publicHost: false, requireTld: false }) &&
      !isUrl(text, { ...rules, requireTld: false });
    return onlyHostIsWrong ? { variant: 'publicHost', params } : { params };
  },
});
