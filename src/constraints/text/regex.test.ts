import { jsonSchemaOf, megabyte } from '../../../test/support/format';
import { causeOf, reportsOf, testVerdicts } from '../../../test/support/rules';
import { regex } from './regex';

testVerdicts([
  ['matches', regex({ pattern: '^[0-9]+$' }), ['0', null], ['', '1\n', megabyte('1', '', 'x')], 'REGEX_FAILED'],
  ['takes the flags of a RegExp', regex({ pattern: /^a$/i }), ['A', 'A'], ['b'], 'REGEX_FAILED'],
  ['refuses a match', regex({ pattern: 'x', match: false }), ['a', ''], ['axa'], 'REGEX_FAILED'],
  ['allows the empty string', regex({ pattern: 'x', allowEmpty: true }), [''], ['a'], 'REGEX_FAILED'],
]);

test('keeps the pattern out of the message', () => {
  expect(reportsOf('a', regex({ pattern: 'x' }))).toStrictEqual([['REGEX_FAILED', 'Use the required format.', {}]]);
});

test.each([/a/g, /a/y])('refuses %p, which keeps state', (pattern) => {
  expect(causeOf(regex({ pattern }))).toContain('remember its last match');
});

test.each([
  ['^[a-z0-9._-]+\\.com$', '', true],
  ['^.$', 'u', true],
  ['^..$', '', false],
  ['^[^a]{2}$', '', false],
  ['^\\S{2}$', '', false],
  ['a\\-b', '', false],
  ['a', 'i', false],
])('exports /%s/%s to JSON Schema: %p', (pattern, flags, exported) => {
  expect(jsonSchemaOf(regex({ pattern, flags }))).toStrictEqual(exported ? { pattern } : undefined);
});
