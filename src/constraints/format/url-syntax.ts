import { lazyPattern } from '../../core/lazy-pattern';
import { isIpv4, isIpv6 } from './ip-syntax';

const LONGEST_HOST = 253;
const HIGHEST_PORT = 65535;

const START = /^(?:([a-zA-Z][a-zA-Z\d+.-]*):)?\/\/([^/?#]*)/;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:]*)(?::(\d{1,5}))?$/;

// Parts of unbounded length are searched for a fault, which needs no backtracking stack.
const BAD_ESCAPE = /%(?![\da-fA-F]{2})/;
/** White space, controls, invisible formatting and broken surrogates. Joiners are part of Persian and Indic spelling. */
const unprintablePattern = /* @__PURE__ */ lazyPattern('(?!\\u200c|\\u200d)[\\p{Z}\\p{Cc}\\p{Cf}\\p{Cs}]', 'u');
const BAD_IN_USER_INFO = /^:|[^\w.~!$&'()*+,;=:%\u0080-\uffff-]/;
const BAD_IN_PATH = /[^\w.~!$&'()*+,;=:@/?%\u0080-\uffff-]/;
/** RFC 3986 wants brackets escaped, but `?ids[]=1` is everywhere. */
const BAD_IN_QUERY = /[^\w.~!$&'()*+,;=:@/?%[\]\u0080-\uffff-]/;

const labelPattern = /* @__PURE__ */ lazyPattern('^(?:[\\w-]|(?!\\p{ASCII})[\\p{L}\\p{M}\\p{N}\\p{S}]){1,63}$', 'u');
const lastLabelPattern = /* @__PURE__ */ lazyPattern(
  '^[\\p{L}\\p{N}_](?:[\\p{L}\\p{M}\\p{N}_-]*[\\p{L}\\p{M}\\p{N}_])?$',
  'u',
);
/** Browsers read a host that ends in a number as an IPv4 address. */
const NUMBER = /^(?:\d+|0x[\da-f]*)$/i;

export interface UrlRules {
  /** In lower case. */
  readonly protocols: readonly string[];
  readonly relativeProtocol: boolean;
  readonly requireTld: boolean;
}

function isHost(host: string, requireTld: boolean): boolean {
  if (isIpv4(host) || (host.startsWith('[') && host.endsWith(']') && isIpv6(host.slice(1, -1)))) return !requireTld;
  const name = host.endsWith('.') ? host.slice(0, -1) : host;
  if (name.length > LONGEST_HOST) return false;
  const labels = name.split('.');
  const last = labels.at(-1) ?? '';
  if (requireTld && (labels.length < 2 || last.includes('_'))) return false;
  return labels.every((label) => labelPattern().test(label)) && lastLabelPattern().test(last) && !NUMBER.test(last);
}

function isAuthority(authority: string, requireTld: boolean): boolean {
  const at = authority.lastIndexOf('@');
  if (at === 0 || (at > 0 && BAD_IN_USER_INFO.test(authority.slice(0, at)))) return false;
  const [, host, port = 0] = HOST_AND_PORT.exec(authority.slice(at + 1)) ?? [];
  return host !== undefined && Number(port) <= HIGHEST_PORT && isHost(host, requireTld);
}

function cutAt(text: string, separator: string): [before: string, after: string] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, ''] : [text.slice(0, index), text.slice(index + 1)];
}

/** A URL with a host, in any script. Unlike `new URL`, this mends nothing: the text is what gets stored. */
export function isUrl(text: string, { protocols, relativeProtocol, requireTld }: UrlRules): boolean {
  const start = START.exec(text);
  if (!start) return false;
  const [head, protocol, authority = ''] = start;
  if (!(protocol === undefined ? relativeProtocol : protocols.includes(protocol.toLowerCase()))) return false;
  if (!isAuthority(authority, requireTld) || BAD_ESCAPE.test(text) || unprintablePattern().test(text)) return false;
  const [resource, fragment] = cutAt(text.slice(head.length), '#');
  const [path, query] = cutAt(resource, '?');
  return !BAD_IN_PATH.test(path) && !BAD_IN_QUERY.test(query) && !BAD_IN_PATH.test(fragment);
}
