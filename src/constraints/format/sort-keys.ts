// Sort keys for the formats that plain text comparison would put in the wrong order.
import type { Notation } from '../../core/meaning';
import { sortedBy } from '../../values/text-order';
import { isIpv4, isIpv6 } from './ip-syntax';

const VERSION = /^(\d+)\.(\d+)\.(\d+)(?:-([\dA-Za-z.-]+))?(?:\+[\dA-Za-z.-]+)?$/;
const IPV6_GROUPS = 8;

/** The longer of two whole numbers is the greater, so its length goes first. */
function numberKey(digits: string): string {
  const significant = digits.replace(/^0+/, '');
  return String(significant.length).padStart(10, '0') + significant;
}

/** Semantic Versioning 2.0.0, section 11. Build metadata does not count. */
function versionKey(text: string): string | undefined {
  const [, major, minor = '', patch = '', preRelease] = VERSION.exec(text) ?? [];
  if (major === undefined) return undefined;
  // A number sorts before a word, the space before any character of a word, and a pre-release before its release.
  const identifiers = preRelease?.split('.').map((one) => (/^\d+$/.test(one) ? `#${numberKey(one)}` : `$${one}`));
  return [major, minor, patch].map(numberKey).join('') + (identifiers?.join(' ') ?? '~');
}

function ipv4Digits(text: string): string {
  return text.replace(/(\d+)\.?/g, (_all, byte) => Number(byte).toString(16).padStart(2, '0'));
}

/** All IPv4 addresses come before all IPv6 addresses. */
function addressKey(text: string): string | undefined {
  if (isIpv4(text)) return `4${ipv4Digits(text)}`;
  if (!isIpv6(text)) return undefined;
  const inHex = text.toLowerCase().replace(/\d+\..*/, (ipv4) => ipv4Digits(ipv4).replace(/.{4}/, '$&:'));
  const [head = [], tail = []] = inHex.split('::').map((half) => (half ? half.split(':') : []));
  const zeros = Array.from({ length: IPV6_GROUPS - head.length - tail.length }, () => '');
  return `6${[...head, ...zeros, ...tail].map((group) => group.padStart(4, '0')).join('')}`;
}

function networkKey(text: string): [address: string, prefix: number] | undefined {
  const [, written = '', prefix] = /^([^/]*)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  const address = addressKey(written);
  return address === undefined ? undefined : [address, Number(prefix)];
}

export const SEMANTIC_VERSIONS = /* @__PURE__ */ sortedBy('a version', versionKey);

/** By address, and then by prefix length if both have one. */
export const IP_ADDRESSES: Notation = {
  kind: 'ordered',
  order: {
    name: 'an IP address',
    keyOf: networkKey,
    compare: ([one, length]: [string, number], [other, otherLength]: [string, number]) =>
      one < other ? -1 : one > other ? 1 : length - otherLength || 0,
  },
};

export const HEX_NUMBERS = /* @__PURE__ */ sortedBy('a hexadecimal number', (text) =>
  /^(?:0x)?[\da-f]+$/i.test(text) ? numberKey(text.toLowerCase().replace('0x', '')) : undefined,
);

/** For codes of a fixed length, which sort as their digits do, whatever the letter case and the separators. */
export const CODES = /* @__PURE__ */ sortedBy('a code', (text) => text.toLowerCase().replace(/[-:.{}[\]]/g, ''));
