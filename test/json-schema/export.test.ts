import Ajv2020 from 'ajv/dist/2020';
import { applyValidation, toJsonSchema } from 'graphql-verdict';
import { notBlank, valid } from 'graphql-verdict/engine';
import { schemaOf } from '../support/server';

const SDL = `
  scalar Day
  scalar Settings
  enum Size { S M }
  "A shelf."
  input Shelf {
    "Its label." name: String @notNull(groups: ["create"]) @length(max: 9)
    size: Size = M
    ids: [ID!] @exists(lookup: "books")
    since: Day @date
    settings: Settings @collection(fields: { dark: [] })
    parent: Shelf
  }
  type Query { f(shelf: Shelf!): Int }
`;

test('the whole document, with the rules of the asked groups alone', () => {
  const schema = applyValidation(schemaOf(SDL), { lookups: { books: () => [] }, onWarning() {} });
  expect(toJsonSchema(schema, { type: 'Shelf', groups: 'create' })).toStrictEqual({
    $schema: 'https://json-schema.org/draft/2020-12/schema',
    title: 'Shelf',
    description: 'A shelf.',
    type: 'object',
    properties: {
      name: { description: 'Its label.\n\nRequired.', type: 'string' },
      size: { type: ['string', 'null'], enum: ['S', 'M', null], default: 'M' },
      ids: { type: ['array', 'null'], items: { type: 'string' } },
      since: {},
      settings: {},
      parent: { anyOf: [{ type: 'object', $ref: '#' }, { type: 'null' }] },
    },
    required: ['name'],
    additionalProperties: false,
  });
});

test('a custom scalar keeps only annotations, unless it holds JSON', () => {
  const exported: any = toJsonSchema(schemaOf(SDL), { type: 'Shelf', describe: false, jsonScalars: ['Settings'] });
  expect([exported.properties.since, exported.properties.settings]).toStrictEqual([
    { 'x-schema-org': 'https://schema.org/Date' },
    { type: ['object', 'null'], properties: { dark: {} }, required: ['dark'], additionalProperties: false },
  ]);
});

test('lists and IDs are described in their canonical form', () => {
  const takes = new Ajv2020({ strict: false }).compile(toJsonSchema(schemaOf(SDL), { type: 'Shelf' }));
  expect([['1'], '1', [1]].map((ids) => takes({ ids }))).toStrictEqual([true, false, false]);
});

test('a mapping needs no schema', () => {
  const mapping = { Node: { properties: { name: [notBlank()], next: [valid({ type: 'Node' })] } } };
  const takes = new Ajv2020({ strictTypes: false }).compile(toJsonSchema(mapping, { type: 'Node' }));
  const nexts = [null, { name: 'b', extra: 1 }, [{ name: 'b' }], {}, [{ name: ' ' }], 3];
  expect(nexts.map((next) => takes({ name: 'a', next }))).toStrictEqual([true, true, true, false, false, false]);
});

test('a partial rule requires no field', () => {
  const mapping = { Patch: { properties: { name: [{ ...notBlank(), partial: true }] } } };
  const takes = new Ajv2020({ strictTypes: false }).compile(toJsonSchema(mapping, { type: 'Patch' }));
  expect([{}, { name: 'a' }, { name: null }].map((patch) => takes(patch))).toStrictEqual([true, true, false]);
});

test.each([
  [{ type: 'Shelv' }, /no input "Shelv".*Shelf/],
  [{ type: 'Shelf', groups: ['creat'] }, /group "creat".*create/],
])('%j is refused', (options, message) => {
  expect(() => toJsonSchema(schemaOf(SDL), options)).toThrow(message);
});
