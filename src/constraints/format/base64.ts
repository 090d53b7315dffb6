import { defineFormat } from './define-format';

const STANDARD = /^[A-Za-z0-9+/]+={0,2}$/;
const URL_SAFE = /^[A-Za-z0-9_-]+={0,2}$/;

export const base64 = defineFormat({
  name: 'base64',
  description: 'Base64 text (RFC 4648), without line breaks.',
  example: { passes: 'aGk=', fails: 'hi!' },
  options: {
    urlSafe: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Takes `-` and `_` in place of `+` and `/`, and makes the padding optional.',
    },
  },
  message: 'Enter valid Base64 text.',
  describe: ({ urlSafe }) => (urlSafe ? 'URL-safe Base64 text.' : 'Base64 text.'),
  keywords: ({ urlSafe }) => ({
    contentEncoding: urlSafe ? 'base64url' : 'base64',
    pattern: (urlSafe ? URL_SAFE : STANDARD).source,
  }),
  accepts(text, { urlSafe }) {
    const overhang = text.length % 4;
    if (!urlSafe) return overhang === 0 && STANDARD.test(text);
    return (text.endsWith('=') ? overhang === 0 : overhang !== 1) && URL_SAFE.test(text);
  },
});
