import { lazyPattern } from '../../core/lazy-pattern';
import { hasTopLevelDomain, readStrictHostName } from './host-syntax';
import { SPELLING_SIGNS } from './idna';
import { isIpv4, isIpv6 } from './ip-syntax';

/** RFC 5321, section 4.5.3.1. No mail server has to take more. */
export const LONGEST_EMAIL = 254;
const LONGEST_LOCAL_PART = 64;
const LONGEST_LABEL = 63;
/** In an address literal of RFC 5321, `::` stands for at least two of the eight groups. */
const MOST_GROUPS_BESIDE_GAP = 6;

/** What the domain must have besides being a host name. */
export type DomainDemand = 'nothing' | 'dot' | 'tld';

// The form that the HTML standard gives for <input type="email">, without and with a dot in the domain.
export const HTML_EMAIL_ANY_HOST = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;
export const HTML_EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;

/** Most addresses: the domain has a top-level domain and no Punycode, so it needs no closer look. */
const COMMON_EMAIL = /^[\w.!#$%&'*+/=?^`{|}~-]+@(?:[a-zA-Z\d]+(?:-[a-zA-Z\d]+)*\.)+[a-zA-Z][a-zA-Z]+$/;

const LETTERS = `\\p{L}\\p{M}\\p{N}${SPELLING_SIGNS}`;
const atomPattern = /* @__PURE__ */ lazyPattern(`^(?!\\u200c|\\u200d)[${LETTERS}_!#$%&'*+/=?^\`{|}~-]+$`, 'u');
const quotedStringPattern = /* @__PURE__ */ lazyPattern(`^"(?:[ !#-[\\]-~${LETTERS}]|\\\\[ -~])+"$`, 'u');
/** Letters and marks that show nothing, and a joiner beside ASCII, where it joins nothing. */
const invisiblePattern = /* @__PURE__ */ lazyPattern(
  '(?!\\u200c|\\u200d)\\p{Default_Ignorable_Code_Point}|\\p{ASCII}\\p{Join_Control}',
  'u',
);

function isDomain(domain: string, demand: DomainDemand): boolean {
  const name = readStrictHostName(domain);
  if (name === undefined) return false;
  return demand === 'tld' ? hasTopLevelDomain(name) : demand === 'nothing' || domain.includes('.');
}

export function isHtmlEmail(text: string, demand: DomainDemand): boolean {
  if (text.length > LONGEST_EMAIL) return false;
  // No label of a short domain can be too long. Counting their letters in the pattern would slow every match.
  const hasShortDomain = text.length <= LONGEST_LABEL || text.length - text.indexOf('@') <= LONGEST_LABEL;
  if (hasShortDomain && COMMON_EMAIL.test(text)) return true;
  return HTML_EMAIL_ANY_HOST.test(text) && isDomain(text.slice(text.indexOf('@') + 1), demand);
}

function isAddressLiteral(domain: string): boolean {
  const [, ipv6Tag, address = ''] = /^\[(IPv6:)?(.*)\]$/i.exec(domain) ?? [];
  if (!ipv6Tag) return isIpv4(address);
  const groups = address.split(':').filter(Boolean).length + (address.includes('.') ? 1 : 0);
  return isIpv6(address) && (!address.includes('::') || groups <= MOST_GROUPS_BESIDE_GAP);
}

function octets(text: string): number {
  return new TextEncoder().encode(text).length;
}

function isLocalPart(text: string): boolean {
  if (octets(text) > LONGEST_LOCAL_PART || invisiblePattern().test(text)) return false;
  return quotedStringPattern().test(text) || text.split('.').every((atom) => atomPattern().test(atom));
}

/** A mailbox of RFC 5321, with the letters of RFC 6531. It has no comments, folding or obsolete forms. */
export function isMailbox(text: string, demand: DomainDemand): boolean {
  if (text.length > LONGEST_EMAIL || octets(text) > LONGEST_EMAIL) return false;
  const at = text.lastIndexOf('@');
  if (at < 0 || !isLocalPart(text.slice(0, at))) return false;
  const domain = text.slice(at + 1);
  return domain.startsWith('[') ? demand === 'nothing' && isAddressLiteral(domain) : isDomain(domain, demand);
}
