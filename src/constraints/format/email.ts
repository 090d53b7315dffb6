import { defineFormat } from './define-format';
import { HTML_EMAIL, HTML_EMAIL_ANY_HOST, isHtmlEmail, LONGEST_EMAIL, type DomainDemand } from './email-syntax';
import { isMailbox } from './mailbox-syntax';

export function domainDemand(mode: string, requireTld: boolean | undefined): DomainDemand {
  if (requireTld === undefined) return mode === 'html5' ? 'dot' : 'nothing';
  return requireTld ? 'tld' : 'nothing';
}

export const email = defineFormat({
  name: 'email',
  description: 'An email address.',
  example: { passes: 'kim@example.com', fails: 'kim' },
  options: {
    mode: {
      type: 'string',
      oneOf: ['html5', 'html5-allow-no-tld', 'strict'],
      default: 'html5',
      fixed: true,
      description:
        '`html5` is what browsers take, with a dot in the domain; `html5-allow-no-tld` needs no dot; `strict` is RFC 5321, in any script.',
    },
    requireTld: {
      type: 'boolean',
      fixed: true,
      description: 'Needs a top-level domain. Overrides `mode`.',
    },
  },
  message: 'Enter a valid email address.',
  schemaOrg: 'email',
  describe: ({ requireTld }) => `An email address${requireTld ? ' with a top-level domain' : ''}.`,
  // Not `format: 'email'`, which refuses addresses that browsers take, such as a..b@example.com.
  keywords({ mode, requireTld }) {
    const htmlForm = domainDemand(mode, requireTld) === 'nothing' ? HTML_EMAIL_ANY_HOST : HTML_EMAIL;
    return { maxLength: LONGEST_EMAIL, pattern: mode === 'strict' ? '.@.' : htmlForm.source };
  },
  prepare: ({ mode, requireTld }) => ({ isStrict: mode === 'strict', demand: domainDemand(mode, requireTld) }),
  accepts: (text, { isStrict, demand }) => (isStrict ? isMailbox(text, demand) : isHtmlEmail(text, demand)),
});
