import { backtracksExponentially } from './index';

const pairs = Array.from({ length: 250 }, (_, index) => (index + 370).toString(36)).join('|');

test.each([
  /^[a-z0-9]+(-[a-z0-9]+)*$/,
  /^[^\s@]+@[^\s@]+\.[^\s@]+$/,
  /^[\w.+-]+@(?:[a-z\d](?:[a-z\d-]{0,61}[a-z\d])?\.)+[a-z]{2,}$/i,
  /^(?=.{1,253}$)((?!-)[a-z\d-]{1,63}(?<!-)\.)+[a-z]{2,63}$/,
  /^(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-(0|[1-9]\d*|\d*[a-z-][\da-z-]*)(\.(0|[1-9]\d*|\d*[a-z-][\da-z-]*))*)?$/i,
  /^(?=.*[a-z])(?=.*[A-Z])(?=(?:.*\d){2}).{8,}$/,
  /^\p{L}+(?:[ '-]\p{L}+)*$/u,
  /^(\p{Lu}\p{Ll}*)+$/u,
  /^(\p{L}\p{M}*|\p{N})+$/u,
  /^\d*\d*$/,
  /^.*a.*b.*$/,
  /^(\d{1,3}\.){3}\d{1,3}$/,
  /^\d{1,3}(,?\d{3})*(\.\d+)?$/,
  /^(?:[A-Za-z\d+/]{4})*(?:[A-Za-z\d+/]{2}==|[A-Za-z\d+/]{3}=)?$/,
  /^([\da-f]{32})+$/,
  /^\+?(\d[ -]?){6,14}\d$/,
  /^(?:\d[ -]*?){13,16}$/,
  /^"(?:[^"\\]|\\.)*"$/,
  /^(["'])(?:(?!\1)[^\\]|\\.)*\1$/,
  /^(\/[\w.-]+)+\/?$/,
  /^\s*\w+(\s*,\s*\w+)*\s*$/,
  /^(?:(?!ab).)*$/,
  /^(a?)*$/,
  /^(a|A)+$/,
  /^(\w+\s?){1,3}$/,
  /[)]+\)*/,
  /^(?:\w+\.)+\w+$/i,
  /^\d+(,\d{3})*$/,
  new RegExp(`^(${pairs})+$`),
])('accepts %s', ({ source, flags }) => expect(backtracksExponentially(source, flags)).toBe(false));

test.each([
  ['nothing after it can fail', /(a+)+/],
  ['nothing after it in the lookahead can fail', /^(?=(a+)+)b/],
  ['it matches every text', /^(.|\s)*$/],
  ['every line matches', /^(.*)*$/m],
  ['a lookahead decides', /^(?:a(?!b)|ab|b)*$/],
  ['a word boundary decides', /^(\w+\b\s?)*$/],
  ['an anchor decides', /^((^|,)\w+)*$/],
  ['the group is atomic', /^(?:(?=(a+))\1)+$/],
  ['the count keeps it small', /^(\d|\w){10}$/],
])('accepts an ambiguous loop where %s', (_reason, { source, flags }) => {
  expect(backtracksExponentially(source, flags)).toBe(false);
});

test.each([
  /(a+)+$/,
  /(a*)*b/,
  /^(a+?)+?$/,
  /(a|a)*$/,
  /(a|aa)+$/,
  /^(a|ab|bc|c)*$/,
  /^(a?b?)*$/,
  /^(a|A)+$/i,
  /^(-[a-z-]+)*$/,
  /^(_\w+)*$/,
  /^([^a]+\.)+$/,
  /^((-[a-z]+)+)*$/,
  /^(x?\(?-?[a-z]+)*$/,
  /^([(-]?[a-z]+)*$/,
  /^(-[a-z]+)*(a+)+$/,
  /^(\w+\s?)*$/,
  /^(\d+)*$/,
  /^(\w|\d)+$/,
  /(.*,)*x/,
  /^(.*)*$/,
  /^([^,]+,?)*$/,
  /^(\s*\w+\s*,\s*)*$/,
  /^"(\\.|[^"])*"$/,
  /^\w+([.-]?\w+)*@\w+\.\w{2,3}$/,
  /^(https?:\/\/)?([\da-z.-]+)\.([a-z.]{2,6})([/\w .-]*)*\/?$/,
  /^(\d{1,3})+$/,
  /^(\d{2}|\d{3})+$/,
  /^(a{3}b|a+b)+$/,
  /^((c?){1,2}c[bc])+$/,
  /(a+){1,100}$/,
  /^(a|a){40}$/,
  /^(.*,){12}x/,
  /^(?=(a+)+$)/,
  /^(?!(a|a)*b)/,
  /(?<=^(ab|a|b)+)c/,
  /^(?=.*\d)id:(\w+-?)+$/,
  /^x|(y(a+)+){2}/,
  /(["'])(a+)+\1/,
  /^(\p{L}+ ?)+$/u,
  /^(\p{Script=Cherokee}+)+$/u,
  /^([\u0500-\u0510]|[\u0508-\u0520])+$/,
  /^(😀+)+$/u,
  new RegExp('^([\\p{L}--[a-z]]+)+$', 'v'),
  new RegExp(`^(${pairs}|${pairs.slice(-2)})+$`),
])('reports %s', ({ source, flags }) => expect(backtracksExponentially(source, flags)).toBe(true));

test('leaves an invalid pattern to the syntax check', () => expect(backtracksExponentially('((a+)+$', '')).toBe(false));

test('does not write out huge counts', () => {
  expect(backtracksExponentially('^(((a{1000}){1000}){1000}b)+$', '')).toBe(false);
});
