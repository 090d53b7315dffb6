import { lazyPattern } from '../../core/lazy-pattern';
import { isMailDomain, LONGEST_EMAIL, type DomainDemand } from './email-syntax';
import { parseHost } from './host-syntax';
import { SPELLING_SIGNS } from './spelling-signs';

/** RFC 5321, section 4.5.3.1. */
const LONGEST_LOCAL_PART = 64;
/** In an address literal of RFC 5321, `::` stands for at least two of the eight groups. */
const MOST_GROUPS_BESIDE_GAP = 6;

const LETTERS = `\\p{L}\\p{M}\\p{N}${SPELLING_SIGNS}`;
const atomPattern = /* @__PURE__ */ lazyPattern(`^[${LETTERS}_!#$%&'*+/=?^\`{|}~-]+$`, 'u');
const quotedStringPattern = /* @__PURE__ */ lazyPattern(`^"(?:[ !#-[\\]-~${LETTERS}]|\\\\[ -~])+"$`, 'u');
/** Letters and marks that show nothing, and a joiner at the start or after ASCII, where it joins nothing. */
const invisiblePattern = /* @__PURE__ */ lazyPattern('(?!\\p{Join_C})\\p{DI}|(?:^|\\p{ASCII})\\p{Join_C}', 'u');
/** The Catalan dot stands between two l's, and the Hebrew and katakana signs need letters of their scripts. */
const labelPattern = /* @__PURE__ */ lazyPattern(
  `^(?!.*(?:[^lL]\\xb7|\\xb7(?![lL])|[\\w-][\\u05f3\\u05f4]))(?!\\p{ASCII}*\\u30fb\\p{ASCII}*$)[\\p{L}\\p{N}][${LETTERS}-]*$`,
  'u',
);

/** `URL` has a parser for both kinds of address, so a form need not carry one. It rewrites any odd spelling of IPv4. */
function isAddressLiteral(domain: string): boolean {
  const [, ipv4, ipv6 = ''] = /^\[(?:([\d.]+\d)|IPv6:([\da-f:.]+))\]$/i.exec(domain) ?? [];
  if (ipv4) return parseHost(ipv4) === ipv4;
  const groups = ipv6.split(':').filter(Boolean).length + (ipv6.includes('.') ? 1 : 0);
  return parseHost(`[${ipv6}]`) !== '' && (!ipv6.includes('::') || groups <= MOST_GROUPS_BESIDE_GAP);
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
  if (domain.startsWith('[')) return demand === 'nothing' && isAddressLiteral(domain);
  return domain.split('.').every((label) => labelPattern().test(label)) && isMailDomain(domain, demand);
}
