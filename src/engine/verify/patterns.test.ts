import { createValidator, expression, regex } from 'graphql-verdict/engine';

const start = (rule, options = {}) =>
  createValidator({ mappings: [{ User: { properties: { name: [rule] } } }], ...options });
const codesFor = async (validator, name) =>
  (await validator.validate({ name }, { type: 'User' })).map((violation) => violation.code);

describe.each([
  ['regex', regex({ pattern: /^(a|A)+$/i }), 'REGEX_FAILED'],
  ['matches', expression({ expression: "value matches '/^(a|A)+$/i'" }), 'EXPRESSION_FAILED'],
])('an exponential pattern in %s', (_name, rule, code) => {
  test('stops start-up', () => {
    expect(() => start(rule)).toThrow('User.name: The pattern /^(a|A)+$/i can backtrack exponentially');
  });

  test('runs with allowUnsafePatterns', async () => {
    expect(await codesFor(start(rule, { allowUnsafePatterns: true }), 'ab')).toStrictEqual([code]);
  });
});

test('a safe pattern with nested repeats starts', async () => {
  expect(await codesFor(start(regex({ pattern: '^[a-z]+(-[a-z]+)*$' })), 'a--b')).toStrictEqual(['REGEX_FAILED']);
});

test('an invalid pattern stops start-up even with allowUnsafePatterns', () => {
  expect(() => start(regex({ pattern: '(a' }), { allowUnsafePatterns: true })).toThrow('Unterminated group');
});
