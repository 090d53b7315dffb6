import ipaddr from 'ipaddr.js';
import { isIpv4, isIpv6 } from './ip-syntax';

type Family = '4' | '6' | 'all';
type Scope = 'public' | 'private' | 'reserved';

// prettier-ignore
const VERSIONS = [
  '4', '4_no_priv', '4_no_res', '4_no_public', '4_public', '4_private', '4_reserved',
  '6', '6_no_priv', '6_no_res', '6_no_public', '6_public', '6_private', '6_reserved',
  'all', 'all_no_priv', 'all_no_res', 'all_no_public', 'all_public', 'all_private', 'all_reserved',
] as const;

export const IP_VERSION_OPTION = {
  type: 'string',
  oneOf: VERSIONS,
  default: 'all',
  fixed: true,
  description: 'The IP version, `4`, `6` or `all`, with an optional suffix for public, private or reserved ranges.',
} as const;

const SCOPES_BY_SUFFIX: Readonly<Record<string, readonly Scope[]>> = {
  no_priv: ['public', 'reserved'],
  no_res: ['public', 'private'],
  no_public: ['private', 'reserved'],
  public: ['public'],
  private: ['private'],
  reserved: ['reserved'],
};

/** The names in ipaddr.js of the ranges that the whole internet can reach. */
const PUBLIC_RANGES = ['unicast', 'as112', 'as112v6', 'amt'];

export interface IpVersion {
  readonly family: Family;
  /** Absent where any address will do. */
  readonly scopes: readonly Scope[] | undefined;
}

export function parseIpVersion(version: (typeof VERSIONS)[number]): IpVersion {
  const [family, ...suffix] = version.split('_');
  return { family: family as Family, scopes: SCOPES_BY_SUFFIX[suffix.join('_')] };
}

function scopeOf(text: string): Scope {
  // `process` unwraps ::ffff:10.0.0.1, which reaches the same host as 10.0.0.1.
  const address = ipaddr.process(text);
  const range: string = address.range();
  if (range === 'private' || range === 'uniqueLocal') return 'private';
  // IANA hands out global IPv6 addresses from 2000::/3 only.
  const allocated = address.kind() === 'ipv4' || address.match(ipaddr.parseCIDR('2000::/3'));
  return allocated && PUBLIC_RANGES.includes(range) ? 'public' : 'reserved';
}

export function isOfFamily(text: string, family: Family): boolean {
  return (family !== '6' && isIpv4(text)) || (family !== '4' && isIpv6(text));
}

export function isIp(text: string, { family, scopes }: IpVersion): boolean {
  return isOfFamily(text, family) && (!scopes || scopes.includes(scopeOf(text)));
}

/** `An IPv4` or `A public or private IP`, to go before a noun. */
export function describeIpVersion({ family, scopes }: IpVersion): string {
  return `${scopes ? `A ${scopes.join(' or ')}` : 'An'} ${family === 'all' ? 'IP' : `IPv${family}`}`;
}
