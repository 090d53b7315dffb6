import { defineFormat } from './define-format';
import { describeIpVersion, IP_VERSION_OPTION, isIp, isOfFamily, parseIpVersion } from './ip-version';
import { IP_ADDRESSES } from './sort-keys';

const NOTATION = /^([0-9a-fA-F:.]{2,45})\/(\d{1,3})$/;
const IPV4_BITS = 32;
const IPV6_BITS = 128;

function longestPrefix(address: string, netmaskMax = IPV6_BITS): number {
  return Math.min(netmaskMax, address.includes(':') ? IPV6_BITS : IPV4_BITS);
}

export const cidr = defineFormat({
  name: 'cidr',
  description: 'A network in CIDR notation. Host bits may be set.',
  example: { passes: '10.0.0.0/8', fails: '10.0.0.0/33' },
  options: {
    version: IP_VERSION_OPTION,
    netmaskMin: { type: 'int', min: 0, default: 0, fixed: true, description: 'The shortest prefix, in bits.' },
    netmaskMax: { type: 'int', min: 0, fixed: true, description: 'The longest prefix, in bits.' },
  },
  message: 'Enter a network as an IP address, a slash and a prefix length.',
  variants: {
    range: 'Enter a network from an allowed range.',
    netmask: 'Use a prefix length from {netmaskMin} to {netmaskMax}.',
  },
  describe({ version, netmaskMin, netmaskMax }) {
    const bounds = [netmaskMin > 0 && `at least ${netmaskMin}`, netmaskMax !== undefined && `at most ${netmaskMax}`];
    const prefix = bounds.filter(Boolean).join(' and ');
    return `${describeIpVersion(parseIpVersion(version))} network in CIDR notation${prefix && `, with a prefix of ${prefix} bits`}.`;
  },
  verify({ version, netmaskMin, netmaskMax }) {
    const bits = parseIpVersion(version).family === '4' ? IPV4_BITS : IPV6_BITS;
    if (Math.max(netmaskMin, netmaskMax ?? 0) > bits) {
      return {
        cause: `A prefix cannot be longer than the address, which has ${bits} bits.`,
        mend: `Use ${bits} or less.`,
      };
    }
    if (netmaskMin <= (netmaskMax ?? bits)) return undefined;
    return { cause: '"netmaskMin" is greater than "netmaskMax", so no value can pass.', mend: 'Swap them.' };
  },
  notation: () => IP_ADDRESSES,
  keywords: () => ({ pattern: NOTATION.source }),
  prepare: (options) => ({ ...options, version: parseIpVersion(options.version) }),
  accepts(text, { version, netmaskMin, netmaskMax }) {
    const [, address = '', prefix] = NOTATION.exec(text) ?? [];
    return (
      isIp(address, version) && Number(prefix) >= netmaskMin && Number(prefix) <= longestPrefix(address, netmaskMax)
    );
  },
  explain(text, { version, netmaskMin, netmaskMax }) {
    const [, address = ''] = NOTATION.exec(text) ?? [];
    if (!isOfFamily(address, version.family)) return undefined;
    const longest = longestPrefix(address, netmaskMax);
    if (!isIp(address, version) || longest < netmaskMin) return { variant: 'range' };
    return { variant: 'netmask', params: { netmaskMin, netmaskMax: longest } };
  },
});
