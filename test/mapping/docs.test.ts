import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSchema, graphql } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { createValidator } from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';

const page = readFileSync(join(__dirname, '../../docs/mappings.md'), 'utf8');
const example = (language) => page.split(`\`\`\`${language}\n`)[1].split('\n```')[0];

test.each(['yaml', 'xml'])('the %s example validates an order', async (format) => {
  const mappings = [parseMapping(example(format), { format })];
  const found = await createValidator({ mappings }).validate(
    { code: 'ab', total: 9, limit: 5, tags: ['a', 'B'] },
    { type: 'Order' },
  );
  expect(found.map(({ propertyPath, code }) => [propertyPath, code])).toStrictEqual([
    ['code', 'TOO_SHORT'],
    ['total', 'TOO_HIGH'],
    ['tags[1]', 'REGEX_FAILED'],
  ]);
});

test('a misspelt option gives the error shown', () => {
  const yaml = example('yaml').replace('min', 'mni');
  expect(() => parseMapping(yaml, { format: 'yaml', file: 'order.yaml' })).toThrow(new Error(example('text')));
});

test("a mapping applies to a schema, and a field that it lacks is told with the file's line", async () => {
  const schemaWith = (fields) => {
    const schema = buildSchema(`input Order { ${fields} } type Query { place(order: Order): Boolean }`);
    return applyValidation(schema, {
      mappings: [parseMapping(example('yaml'), { format: 'yaml', file: 'order.yaml' })],
    });
  };
  const schema = schemaWith('code: String, total: Int, limit: Int, tags: [String]');
  const { errors } = await graphql({ schema, source: '{ place(order: { code: "abc", total: 0 }) }' });
  expect(errors[0].extensions.violations.map(({ propertyPath, code }) => [propertyPath, code])).toStrictEqual([
    ['order.total', 'TOO_LOW'],
  ]);
  expect(() => schemaWith('code: String, total: Int, limit: Int')).toThrow(
    'Order.tags (order.yaml:11:9): Order has no field "tags".',
  );
});
