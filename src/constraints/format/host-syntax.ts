import { lazyPattern } from '../../core/lazy-pattern';
import { followsIdna } from './idna';
import { decodePunycode } from './punycode';

/** RFC 1035, section 2.3.4. Both limits count the ASCII form. */
export const LONGEST_HOST_NAME = 253;
const ASCII_LABELS = /^[\w-]{1,63}(?:\.[\w-]{1,63})*$/;

/** A name in Unicode can be longer than its ASCII form, as when its accents are separate characters. */
const LONGEST_SPELLING = 4 * LONGEST_HOST_NAME;
const PUNYCODE_PREFIX = 'xn--';

/** Other scripts, Punycode, or a last label that `URL` reads as part of an IPv4 address. */
const NEEDS_PARSER = /[^\w.-]|xn--|(?:^|\.)(?:\d+|0x[\da-f]*)$/i;

/** What `URL` would read as a delimiter, or drop without a word. Joiners and the emoji selector are spelling. */
const strayPattern = /* @__PURE__ */ lazyPattern(
  '(?![\\w.-]|\\u200c|\\u200d|\\ufe0f)[\\p{ASCII}\\p{Default_Ignorable_Code_Point}]',
  'u',
);
const topLevelDomainPattern = /* @__PURE__ */ lazyPattern('\\.(?!\\d+$)[\\p{L}\\p{N}][^._]+$', 'u');

function toAscii(name: string): string | undefined {
  try {
    return new URL(`http://${name}`).hostname;
  } catch {
    return undefined;
  }
}

function toUnicode(label: string): string | undefined {
  return label.startsWith(PUNYCODE_PREFIX) ? decodePunycode(label.slice(PUNYCODE_PREFIX.length)) : label;
}

function fitsDns(ascii: string): boolean {
  return ascii.length <= LONGEST_HOST_NAME && ASCII_LABELS.test(ascii);
}

/**
 * Gives a host name as a browser understands it, in Unicode and in lower case, or undefined if there can be no such
 * host. It takes no final dot. It does take `_`, and `-` anywhere, as DNS does.
 */
export function readHostName(name: string): string | undefined {
  if (name.length > LONGEST_SPELLING) return undefined;
  if (!NEEDS_PARSER.test(name)) return fitsDns(name) ? name.toLowerCase() : undefined;
  const ascii = strayPattern().test(name) ? undefined : toAscii(name);
  if (ascii === undefined || !fitsDns(ascii)) return undefined;
  const labels = ascii.split('.').map((label) => toUnicode(label) ?? '');
  const unicode = labels.join('.');
  // Punycode that does not come back the same stands for no name. Not every runtime's `URL` refuses it.
  return toAscii(unicode) === ascii && followsIdna(labels) ? unicode : undefined;
}

/** `readHostName` with the stricter rule of RFC 1123 and of mail: no `_`, and no `-` at either end of a label. */
export function readStrictHostName(name: string): string | undefined {
  const read = readHostName(name);
  return read === undefined || /_|^-|-\.|\.-|-$/.test(read) ? undefined : read;
}

/** Whether what `readHostName` gave ends in a label that could be a top-level domain. No list of them is consulted. */
export function hasTopLevelDomain(name: string): boolean {
  return /\.[a-z]{2,}$/.test(name) || topLevelDomainPattern().test(name);
}
