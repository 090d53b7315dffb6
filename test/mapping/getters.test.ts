import { buildSchema, graphql } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { parseMapping } from 'graphql-verdict/mapping';
import { briefly, symfony, violationsOf } from './support';

const yaml = 'T:\n  getters:\n    crew: [NotNull, Count: { max: 1 }]\n    name: [Length: { min: 2 }]';

test.each([
  [{}, ['crew IS_NULL']],
  [{ crew: [1, 2], name: 'a' }, ['crew TOO_MANY', 'name TOO_SHORT']],
  [{ getCrew: () => [1] }, []],
])('getters read the fields of the plain object %j', async (value, found) => {
  expect(briefly(await violationsOf(yaml, value, symfony))).toStrictEqual(found);
});

test('an instance without the getter is an error', async () => {
  await expect(violationsOf(yaml, new (class T {})(), symfony)).rejects.toThrow('no getter for "crew"');
});

test('a computed check that plain data lacks does not pass', async () => {
  await expect(violationsOf('T: { getters: { safe: [IsTrue] } }', {}, symfony)).rejects.toThrow('no getter for "safe"');
});

test("in a schema, getters are the input's fields", async () => {
  const schemaWith = (fields) =>
    applyValidation(buildSchema(`input T { ${fields} } type Query { sail(t: T): Boolean }`), {
      mappings: [parseMapping(yaml, { format: 'yaml', ...symfony })],
    });
  const schema = schemaWith('crew: [Int], name: String');
  const { errors } = await graphql({ schema, source: '{ sail(t: { name: "a" }) }' });
  expect(briefly(errors[0].extensions.violations)).toStrictEqual(['t.crew IS_NULL', 't.name TOO_SHORT']);
  expect(() => schemaWith('name: String')).toThrow('The input has no field "crew" for this getter to read.');
});
