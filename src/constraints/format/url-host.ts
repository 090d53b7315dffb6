import { lazyPattern } from '../../core/lazy-pattern';
import { hasTopLevelDomain } from './host-syntax';
import { readHostName } from './idna';
import { isIpv4, isIpv6 } from './ip-syntax';
import { isIp } from './ip-version';

/** Top-level domains for one machine or one network: RFC 6761, RFC 6762 with its appendix G, RFC 8375, RFC 9476. */
const LOCAL_NAME =
  /\.(?:localhost|localdomain|local|internal|intranet|private|corp|home|lan|home\.arpa|test|example|invalid|alt)$/;

const COMMON_ENDING = /(?:^|\.)[a-z]+$/;
/** A last label of digits alone is part of an IPv4 address, in a spelling that `isIpv4` has refused. */
const endingPattern = /* @__PURE__ */ lazyPattern(
  '(?:^|\\.)(?!\\d+$)[\\p{L}\\p{N}_](?:[^.\\p{S}]*[\\p{L}\\p{M}\\p{N}_])?$',
  'u',
);

export interface HostRules {
  readonly requireTld: boolean;
  readonly publicHost: boolean;
}

function ipAddressIn(host: string): string | undefined {
  if (!host.startsWith('[')) return isIpv4(host) ? host : undefined;
  const address = host.slice(1, -1);
  return host.endsWith(']') && isIpv6(address) ? address : undefined;
}

export function isUrlHost(host: string, { requireTld, publicHost }: HostRules): boolean {
  const address = ipAddressIn(host);
  if (address !== undefined)
    return !requireTld && (!publicHost || isIp(address, { family: 'all', scopes: ['public'] }));
  const name = readHostName(host.endsWith('.') ? host.slice(0, -1) : host);
  if (name === undefined || !(COMMON_ENDING.test(name) || endingPattern().test(name))) return false;
  if (publicHost) return hasTopLevelDomain(name) && !LOCAL_NAME.test(name);
  return !requireTld || hasTopLevelDomain(name);
}
