import { lazyPattern } from '../../core/lazy-pattern';
import { isIpv4, isIpv6 } from './ip-syntax';

/** RFC 5321, section 4.5.3.1. No mail server has to take more. */
export const LONGEST_EMAIL = 254;
const LONGEST_LOCAL_PART = 64;
const LONGEST_LABEL = 63;

// The WHATWG form. Labels are measured apart, because a counted repetition slows every match.
export const HTML_EMAIL =
  /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:-+[a-zA-Z\d]+)*\.[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;
export const HTML_EMAIL_ANY_HOST = /^[\w.!#$%&'*+/=?^`{|}~-]+@[a-zA-Z\d]+(?:(?:\.|-+)[a-zA-Z\d]+)*$/;

const atomPattern = /* @__PURE__ */ lazyPattern("^[\\p{L}\\p{M}\\p{N}_!#$%&'*+/=?^`{|}~-]+$", 'u');
const quotedStringPattern = /* @__PURE__ */ lazyPattern('^"(?:[ !#-[\\]-~\\p{L}\\p{M}\\p{N}]|\\\\[ -~])+"$', 'u');
const labelPattern = /* @__PURE__ */ lazyPattern(
  '^[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N}-]*[\\p{L}\\p{M}\\p{N}])?$',
  'u',
);

function hasShortLabels(address: string): boolean {
  let start = address.lastIndexOf('@') + 1;
  while (address.length - start > LONGEST_LABEL) {
    const dot = address.indexOf('.', start);
    if (dot < 0 || dot - start > LONGEST_LABEL) return false;
    start = dot + 1;
  }
  return true;
}

export function isHtmlEmail(text: string, form: RegExp): boolean {
  if (text.length <= LONGEST_LABEL) return form.test(text);
  return text.length <= LONGEST_EMAIL && form.test(text) && hasShortLabels(text);
}

function isAddressLiteral(domain: string): boolean {
  if (!domain.startsWith('[') || !domain.endsWith(']')) return false;
  const address = domain.slice(1, -1);
  return /^IPv6:/i.test(address) ? isIpv6(address.slice('IPv6:'.length)) : isIpv4(address);
}

function octets(text: string): number {
  return new TextEncoder().encode(text).length;
}

/** A mailbox of RFC 5321, with the letters of RFC 6531. It has no comments, folding or obsolete forms. */
export function isMailbox(text: string): boolean {
  if (text.length > LONGEST_EMAIL || octets(text) > LONGEST_EMAIL) return false;
  const at = text.lastIndexOf('@');
  if (at < 0) return false;
  const localPart = text.slice(0, at);
  const domain = text.slice(at + 1);
  return (
    octets(localPart) <= LONGEST_LOCAL_PART &&
    (quotedStringPattern().test(localPart) || localPart.split('.').every((atom) => atomPattern().test(atom))) &&
    (isAddressLiteral(domain) ||
      (domain.split('.').every((label) => labelPattern().test(label)) && hasShortLabels(text)))
  );
}
