import { defineFormat } from './define-format';
import { describeIpVersion, IP_VERSION_OPTION, isIp, isOfFamily, parseIpVersion } from './ip-version';
import { IP_ADDRESSES } from './sort-keys';

export const ip = defineFormat({
  name: 'ip',
  description: 'An IP address.',
  example: { passes: '192.0.2.1', fails: '192.0.2.256' },
  options: { version: IP_VERSION_OPTION },
  defaultOption: 'version',
  message: 'Enter a valid IP address.',
  variants: {
    v4: 'Enter a valid IPv4 address.',
    v6: 'Enter a valid IPv6 address.',
    range: 'Enter an IP address from an allowed range.',
  },
  describe: ({ version }) => `${describeIpVersion(parseIpVersion(version))} address.`,
  notation: () => IP_ADDRESSES,
  keywords({ version }) {
    const { family } = parseIpVersion(version);
    return family === 'all' ? { anyOf: [{ format: 'ipv4' }, { format: 'ipv6' }] } : { format: `ipv${family}` };
  },
  prepare: ({ version }) => parseIpVersion(version),
  accepts: (text, version) => isIp(text, version),
  explain(text, { family }) {
    if (isOfFamily(text, family)) return { variant: 'range' };
    return family === 'all' ? undefined : { variant: `v${family}` };
  },
});
