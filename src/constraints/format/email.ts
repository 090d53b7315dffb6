import { defineFormat } from './define-format';
import { HTML_EMAIL, HTML_EMAIL_ANY_HOST, isHtmlEmail, isMailbox, LONGEST_EMAIL } from './email-syntax';

const HTML_FORMS = { html5: HTML_EMAIL, 'html5-allow-no-tld': HTML_EMAIL_ANY_HOST, strict: undefined };

export const email = defineFormat({
  name: 'email',
  description: 'An email address.',
  options: {
    mode: {
      type: 'string',
      oneOf: ['html5', 'html5-allow-no-tld', 'strict'],
      default: 'html5',
      fixed: true,
      description:
        '`html5` is what browsers take, with a dot in the domain; `html5-allow-no-tld` needs no dot; `strict` follows RFC 5321 and takes letters of any script.',
    },
  },
  message: 'Enter a valid email address.',
  schemaOrg: 'email',
  // Not `format: 'email'`, which refuses addresses that browsers take, such as a..b@example.com.
  keywords: ({ mode }) => ({ maxLength: LONGEST_EMAIL, pattern: HTML_FORMS[mode]?.source ?? '.@.' }),
  prepare: ({ mode }) => HTML_FORMS[mode],
  accepts: (text, form) => (form === undefined ? isMailbox(text) : isHtmlEmail(text, form)),
});
