const IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const HEX_GROUP = /^[\da-f]{1,4}$/i;
const LONGEST_IPV6 = 45;

/** Four decimal numbers. A leading zero is refused, because some parsers read it as octal. */
export function isIpv4(text: string): boolean {
  return IPV4.test(text);
}

/** The text forms of RFC 4291, section 2.2: no zone and no brackets. */
export function isIpv6(text: string): boolean {
  if (text.length > LONGEST_IPV6) return false;
  const lastGroup = text.lastIndexOf(':') + 1;
  const inHex = isIpv4(text.slice(lastGroup)) ? `${text.slice(0, lastGroup)}0:0` : text;
  const halves = inHex.split('::');
  const groups = halves.flatMap((half) => (half === '' ? [] : half.split(':')));
  const complete = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return complete && groups.every((group) => HEX_GROUP.test(group));
}
