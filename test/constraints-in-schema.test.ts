import { graphql } from 'graphql';
import { applyValidation, constraintTypeDefs } from 'graphql-verdict';
import { makeExecutableSchema } from '@graphql-tools/schema';

function schemaWith(parameters, options = {}) {
  const typeDefs = [constraintTypeDefs, `input Item { sku: ID } type Query { field(${parameters}): Boolean }`];
  return applyValidation(makeExecutableSchema({ typeDefs }), options);
}

async function found(schema, args) {
  const { errors } = await graphql({ schema, source: `{ field(${args}) }`, contextValue: {} });
  return (errors?.[0].extensions.violations ?? errors ?? []).map(({ propertyPath, code }) => `${propertyPath} ${code}`);
}

test.each([
  ['a: [Int] @equalTo(value: 1)', 'a: [1, 2, null]', ['a[1] NOT_EQUAL']],
  ['a: [Int] @equalTo(value: [1, 2])', 'a: [1, 2]', []],
  ['a: [Int] @notEqualTo(refs: { value: "b" }), b: Int', 'a: [1, 2], b: 2', ['a[1] IS_EQUAL']],
  ['a: [Int] @notEqualTo(refs: { value: "b" }), b: [Int]', 'a: [1, 2], b: [1, 2]', ['a IS_EQUAL']],
  ['a: [[Int]] @choice(choices: [1])', 'a: [[1], [2]]', ['a[1][0] NO_SUCH_CHOICE']],
  ['a: [Int] @choice(choices: [1], multiple: true)', 'a: [2, 3]', ['a NO_SUCH_CHOICE']],
  ['a: [String] @type(type: "numeric")', 'a: ["1", "x"]', ['a[1] INVALID_TYPE']],
  ['a: [String] @notBlank', 'a: [""]', []],
  ['a: [Item] @unique(fields: "sku")', 'a: [{ sku: 1 }, { sku: "1" }]', ['a IS_NOT_UNIQUE']],
  ['a: String @range(min: "2030-01-01")', 'a: "2030-01-01T00:30:00+01:00"', ['a TOO_LOW']],
])('%s, given %s', async (parameters, args, expected) => {
  expect(await found(schemaWith(parameters), args)).toStrictEqual(expected);
});

test('choices are loaded once for a whole list', async () => {
  const sizes = jest.fn(async () => [1, 2]);
  const schema = schemaWith('a: [[Int]] @choice(callback: "sizes")', { callbacks: { sizes } });
  expect(await found(schema, 'a: [[1, null], null, [2, 3]]')).toStrictEqual(['a[2][1] NO_SUCH_CHOICE']);
  expect(sizes).toHaveBeenCalledTimes(1);
});

test.each([
  ['a: String @greaterThan(value: 0)', 'greaterThan'],
  ['a: Int @lessThan(value: "today")', 'lessThan'],
  ['a: [Item] @unique(fields: "skuu")', 'Did you mean "sku"?'],
])('%s stops start-up', (parameters, words) => expect(() => schemaWith(parameters)).toThrow(words));
