import { lazyPattern } from '../../core/lazy-pattern';
import { isUrlHost, type HostRules } from './url-host';
import { needsHost } from './url-schemes';

const HIGHEST_PORT = 65535;

const SCHEME_AND_AUTHORITY = /^(?:([a-zA-Z][a-zA-Z\d+.-]*):)?(?:\/\/([^/?#]*))?/;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:]*)(?::(\d{0,5}))?$/;

// These patterns search for a bad character. Matching a whole part of unbounded length would need a backtracking stack.
const BAD_ESCAPE = /%(?![\da-fA-F]{2})/;
const NOT_PRINTABLE_ASCII = /[^!-~]/;
/** White space, controls, invisible formatting and broken surrogates. Joiners are part of Persian and Indic spelling. */
const unprintablePattern = /* @__PURE__ */ lazyPattern('(?!\\u200c|\\u200d)[\\p{Z}\\p{Cc}\\p{Cf}\\p{Cs}]', 'u');
const BAD_IN_USER_INFO = /[^\w.~!$&'()*+,;=:%\u0080-\uffff-]/;
// RFC 3986 requires more characters to be escaped, but browsers leave the others as they are, and people paste those.
const BAD_IN_PATH = /["<>\\^`{|}]/;
const BAD_IN_QUERY = /["<>]/;
const BAD_IN_FRAGMENT = /["<>`]/;

export interface UrlRules extends HostRules {
  /** The allowed schemes, in lower case. */
  readonly protocols: readonly string[];
  readonly relativeProtocol: boolean;
}

function isUserInfo(userInfo: string, scheme: string | undefined): boolean {
  // Redis and similar services log in with a password and no user. In a web URL that is a mistake.
  const isWeb = scheme === undefined || scheme === 'http' || scheme === 'https';
  return !BAD_IN_USER_INFO.test(userInfo) && !(isWeb && userInfo.startsWith(':'));
}

function isAuthority(authority: string, scheme: string | undefined, rules: HostRules): boolean {
  const at = authority.lastIndexOf('@');
  if (at >= 0 && !isUserInfo(authority.slice(0, at), scheme)) return false;
  const [, host, port] = HOST_AND_PORT.exec(authority.slice(at + 1)) ?? [];
  // `new URL` throws on a file with a user or a port.
  if (scheme === 'file' && host !== authority) return false;
  return host !== undefined && Number(port ?? 0) <= HIGHEST_PORT && isUrlHost(host, rules);
}

function mayLackHost(scheme: string | undefined, rest: string, { publicHost }: HostRules): boolean {
  return scheme !== undefined && !needsHost(scheme, publicHost) && /^[^#]/.test(rest);
}

function cutAt(text: string, separator: string): [before: string, after: string] {
  const index = text.indexOf(separator);
  return index < 0 ? [text, ''] : [text.slice(0, index), text.slice(index + 1)];
}

function isPathQueryAndFragment(text: string): boolean {
  if (!BAD_IN_PATH.test(text)) return true;
  const [resource, fragment] = cutAt(text, '#');
  const [path, query] = cutAt(resource, '?');
  return !BAD_IN_PATH.test(path) && !BAD_IN_QUERY.test(query) && !BAD_IN_FRAGMENT.test(fragment);
}

/** A URL in any script. Unlike `new URL`, this repairs nothing: the text is what gets stored. */
export function isUrl(text: string, rules: UrlRules): boolean {
  const [start = '', writtenScheme, authority] = SCHEME_AND_AUTHORITY.exec(text) ?? [];
  const scheme = writtenScheme?.toLowerCase();
  if (!(scheme === undefined ? rules.relativeProtocol : rules.protocols.includes(scheme))) return false;
  const rest = text.slice(start.length);
  const hasRightHost = authority ? isAuthority(authority, scheme, rules) : mayLackHost(scheme, rest, rules);
  // Chromium's `new URL` throws on a file whose query or fragment follows no path.
  if (!hasRightHost || (scheme === 'file' && /^[?#]/.test(rest))) return false;
  if (BAD_ESCAPE.test(text) || (NOT_PRINTABLE_ASCII.test(text) && unprintablePattern().test(text))) return false;
  return isPathQueryAndFragment(rest);
}
