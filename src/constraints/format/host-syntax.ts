import { lazyPattern } from '../../core/lazy-pattern';

/** RFC 1035, section 2.3.4. Both limits count the ASCII form. */
export const LONGEST_HOST_NAME = 253;
const ASCII_LABELS = /^[\w-]{1,63}(?:\.[\w-]{1,63})*$/;

/** A name in Unicode can be longer than its ASCII form, as when its accents are separate characters. */
const LONGEST_SPELLING = 4 * LONGEST_HOST_NAME;

/** Other scripts, Punycode, or a last label that `URL` reads as part of an IPv4 address. */
const NEEDS_PARSER = /[^\w.-]|xn--|(?:^|\.)(?:\d+|0x[\da-f]*)$/i;

/** What `URL` would read as a delimiter, or drop without a word. Joiners and the emoji selector are spelling. */
const strayPattern = /* @__PURE__ */ lazyPattern('(?![\\w.-]|\\u200c|\\u200d|\\ufe0f)[\\p{ASCII}\\p{DI}]', 'u');
const topLevelDomainPattern = /* @__PURE__ */ lazyPattern('\\.(?!\\d+$)[\\p{L}\\p{N}][^._]+$', 'u');

function parseHost(name: string): string {
  try {
    return strayPattern().test(name) ? '' : new URL(`http://${name}`).hostname;
  } catch {
    return '';
  }
}

/**
 * Gives a host name as DNS gets it, in ASCII and in lower case, or undefined if it is too long or `new URL` would throw.
 * It takes no final dot. It does take `_`, and `-` anywhere, as DNS does.
 */
export function toAsciiHostName(name: string): string | undefined {
  if (name.length > LONGEST_SPELLING) return undefined;
  const ascii = NEEDS_PARSER.test(name) ? parseHost(name) : name.toLowerCase();
  return ascii.length <= LONGEST_HOST_NAME && ASCII_LABELS.test(ascii) ? ascii : undefined;
}

/** The stricter rule of RFC 1123 and of mail: no `_`, and no `-` at either end of a label. */
export function hasStrictLabels(name: string): boolean {
  return !/_|^-|-\.|\.-|-$/.test(name);
}

/** Whether a host name in lower case ends in a label that could be a top-level domain. No list of them is consulted. */
export function hasTopLevelDomain(name: string): boolean {
  return /\.[a-z]{2,}$/.test(name) || topLevelDomainPattern().test(name);
}
