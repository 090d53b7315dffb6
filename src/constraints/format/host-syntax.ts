import { lazyPattern } from '../../core/lazy-pattern';

/** RFC 1035, section 2.3.4. Both limits count the ASCII form. */
export const LONGEST_HOST_NAME = 253;
const ASCII_LABELS = /^[\w-]{1,63}(?:\.[\w-]{1,63})*$/;

/** Other scripts, Punycode, or a last label that `URL` reads as part of an IPv4 address. */
const NEEDS_PARSER = /[^\w.-]|xn--|(?:^|\.)(?:\d+|0x[\da-f]*)$/i;

/** Characters that `URL` would read as a delimiter or silently drop. Joiners and the emoji selector are allowed. */
const strayPattern = /* @__PURE__ */ lazyPattern('(?![\\w.-]|\\p{Join_C}|\\ufe0f)[\\p{ASCII}\\p{DI}]', 'u');

/** The host as `URL` writes it, or the empty string if it throws. */
export function parseHost(host: string): string {
  try {
    return new URL(`http://${host}`).hostname;
  } catch {
    return '';
  }
}

/**
 * Gives a host name as DNS gets it, in ASCII and in lower case, or undefined if it is too long or `new URL` would throw.
 * It takes no final dot. It does take `_`, and `-` anywhere, as DNS does.
 */
export function toAsciiHostName(name: string): string | undefined {
  const ascii = !NEEDS_PARSER.test(name) ? name.toLowerCase() : strayPattern().test(name) ? '' : parseHost(name);
  return ascii.length <= LONGEST_HOST_NAME && ASCII_LABELS.test(ascii) ? ascii : undefined;
}

/** The stricter rule of RFC 1123 and of mail: no `_`, and no `-` at either end of a label. */
export function hasStrictLabels(name: string): boolean {
  return !/_|^-|-\.|\.-|-$/.test(name);
}

/** Whether a valid host name ends in a label that could be a top-level domain. No list of them is consulted. */
export function hasTopLevelDomain(name: string): boolean {
  return /\.(?!\d+$)[^._]{2,}$/u.test(name);
}
