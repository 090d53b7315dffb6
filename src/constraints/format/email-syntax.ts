// Leaves IDNA checks to the runtime's `URL`. Nearly every form has an email field, and `idna.ts` would grow its bundle.
import { hasStrictLabels, hasTopLevelDomain, toAsciiHostName } from './host-syntax';

/** RFC 5321, section 4.5.3.1. No mail server has to take more. */
export const LONGEST_EMAIL = 254;
const LONGEST_LABEL = 63;

/** What the domain must have besides being a host name. */
export type DomainDemand = 'nothing' | 'dot' | 'tld';

// The form that the HTML standard gives for <input type="email">, without and with a dot in the domain.
export const HTML_EMAIL_ANY_HOST = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;
export const HTML_EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;

/** A fast path for most addresses: the domain has a top-level domain and no Punycode, so it needs no further check. */
const COMMON_EMAIL = /^[\w.+-]+@[a-zA-Z\d]+(?:[.-][a-zA-Z\d]+)*?\.[a-zA-Z][a-zA-Z]+$/;

export function isMailDomain(domain: string, demand: DomainDemand): boolean {
  const name = toAsciiHostName(domain);
  if (name === undefined || !hasStrictLabels(domain)) return false;
  return demand === 'tld' ? hasTopLevelDomain(name) : demand === 'nothing' || domain.includes('.');
}

export function isHtmlEmail(text: string, demand: DomainDemand): boolean {
  const at = text.indexOf('@');
  if (at < 0 || text.length > LONGEST_EMAIL) return false;
  // No label of a short address can be too long. Counting their letters in the pattern would slow every match.
  if (text.length <= LONGEST_LABEL && COMMON_EMAIL.test(text)) return true;
  return HTML_EMAIL_ANY_HOST.test(text) && isMailDomain(text.slice(at + 1), demand);
}
