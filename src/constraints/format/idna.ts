// The rules for the characters of an international host name. `URL` checks only some, and which depends on the runtime.
import { decode } from 'punycode/punycode.js';
import { lazyPattern } from '../../core/lazy-pattern';
import { LONGEST_HOST_NAME, toAsciiHostName } from './host-syntax';
import { SPELLING_SIGNS } from './spelling-signs';

const PUNYCODE_PREFIX = 'xn--';
/** A name in Unicode can be longer than its ASCII form, as when its accents are separate characters. */
const LONGEST_SPELLING = 4 * LONGEST_HOST_NAME;

// JavaScript has no pattern for text direction, so these are Unicode's blocks for right-to-left scripts.
const RIGHT_TO_LEFT = '\\u0590-\\u08ff\\u{10800}-\\u{10fff}\\u{1e800}-\\u{1efff}';
const ARABIC_DIGITS = '\\u0660-\\u0669';
const EUROPEAN_DIGITS = '\\d\\u06f0-\\u06f9';

/** RFC 5892, section 2.6 and appendix A. Symbols pass, though the RFC bars them, because emoji domains are in use. */
const misplacedPattern = /* @__PURE__ */ lazyPattern(
  `[^\\p{L}\\p{M}\\p{N}\\p{S}${SPELLING_SIGNS}_-]|^\\p{M}` +
    '|[\\u0640\\u07fa\\u302e\\u302f\\u3031-\\u3035\\u303b]' +
    '|(?:^|[^l])\\xb7|\\xb7(?!l)' +
    '|\\u0375(?!\\p{sc=Grek})' +
    '|(?:^|\\P{sc=Hebr})[\\u05f3\\u05f4]' +
    '|^(?!.*[\\p{sc=Hira}\\p{sc=Kana}\\p{sc=Hani}]).*\\u30fb' +
    `|(?:^|[^\\p{M}\\p{sc=Mong}${RIGHT_TO_LEFT}])[\\u200c\\u200d]`,
  'u',
);

const rightToLeftPattern = /* @__PURE__ */ lazyPattern(`(?![${EUROPEAN_DIGITS}])[${RIGHT_TO_LEFT}]`, 'u');

/** RFC 5893, section 2: a label starts with a letter, ends in a letter or digit, and has one direction and kind of digits. */
const mixedDirectionPattern = /* @__PURE__ */ lazyPattern(
  `^(?:\\p{N}|[^\\p{L}${RIGHT_TO_LEFT}])|[^\\p{L}\\p{M}\\p{N}${RIGHT_TO_LEFT}]\\p{M}*$` +
    `|^(?=.*(?![${EUROPEAN_DIGITS}])[${RIGHT_TO_LEFT}]).*(?![${RIGHT_TO_LEFT}])\\p{L}` +
    `|^(?=.*[${ARABIC_DIGITS}]).*[${EUROPEAN_DIGITS}]`,
  'u',
);

/** Takes the labels of one name, in Unicode and in lower case. */
function followsIdna(labels: readonly string[]): boolean {
  if (labels.some((label) => misplacedPattern().test(label))) return false;
  return !rightToLeftPattern().test(labels.join('')) || !labels.some((label) => mixedDirectionPattern().test(label));
}

/** Decodes a label, or gives '' for broken Punycode. `URL` only encodes, and browsers offer nothing that decodes. */
function toUnicode(label: string): string {
  try {
    return label.startsWith(PUNYCODE_PREFIX) ? decode(label.slice(PUNYCODE_PREFIX.length)) : label;
  } catch {
    return '';
  }
}

/** Gives a host name as a browser shows it, in Unicode and in lower case, or undefined if there can be no such host. */
export function readHostName(name: string): string | undefined {
  if (name.length > LONGEST_SPELLING) return undefined;
  const ascii = toAsciiHostName(name);
  if (!ascii?.includes(PUNYCODE_PREFIX)) return ascii;
  const labels = ascii.split('.').map(toUnicode);
  const unicode = labels.join('.');
  // Punycode that does not survive a round trip is invalid, but not every runtime's `URL` refuses it.
  return toAsciiHostName(unicode) === ascii && followsIdna(labels) ? unicode : undefined;
}
