import { MapperKind, mapSchema } from '@graphql-tools/utils';
import SchemaBuilder from '@pothos/core';
import DirectivesPlugin from '@pothos/plugin-directives';
import {
  buildSchema,
  graphql,
  GraphQLDirective,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLInputObjectType,
  GraphQLInt,
  GraphQLList,
  GraphQLObjectType,
  GraphQLScalarType,
  GraphQLSchema,
  GraphQLString,
  print,
  printSchema,
  printType,
  specifiedDirectives,
} from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { positive } from 'graphql-verdict/engine';
import VerdictPlugin from 'graphql-verdict/pothos';
import { problemsIn, schemaOf } from '../support/server';

const Size = new GraphQLEnumType({ name: 'Size', values: { SMALL: { value: 0 }, LARGE: { value: 'SMALL' } } });
const Json = new GraphQLScalarType({ name: 'Json' });
const Cents = new GraphQLScalarType({ name: 'Cents', serialize: (cents: any) => (cents / 100).toFixed(2) });
const Box = new GraphQLInputObjectType({ name: 'Box', fields: { size: { type: Size }, note: { type: Json } } });
const cache = new GraphQLDirective({
  name: 'cache',
  locations: ['FIELD_DEFINITION'] as any,
  args: { size: { type: Size }, seconds: { type: GraphQLInt } },
});

const withField = (field) =>
  new GraphQLSchema({
    query: new GraphQLObjectType({ name: 'Query', fields: { f: { type: GraphQLInt, ...field } } }),
    directives: [...specifiedDirectives, cache],
  });
const fieldOf = (schema) => schema.getQueryType().getFields().f;
const printedBack = (schema) => buildSchema(printSchemaWithRules(schema));
async function publishedBack(schema) {
  applyValidation(schema, { publishRules: true, onWarning() {} });
  const { data } = await graphql({ schema, source: '{ _validationRules }' });
  return buildSchema(data._validationRules as string);
}

describe.each([
  ['printed', printedBack],
  ['published', publishedBack],
])('the %s schema, read back,', (_name, readBack) => {
  test.each([
    ['an enum by its value', Size, 'SMALL', 'LARGE'],
    ['lists of lists', new GraphQLList(new GraphQLList(Size)), [[0, null], null], [['SMALL', null], null]],
    ['null', GraphQLString, null, null],
    ['a large number', GraphQLFloat, 1e21, 1e21],
    ['a scalar that serialises', Cents, 275, '2.75'],
    ['a date', Json, new Date(0), '1970-01-01T00:00:00.000Z'],
    [
      'JSON in an input',
      Box,
      { size: 0, note: { a: [1, null, 'x"'] } },
      { size: 'SMALL', note: { a: [1, null, 'x"'] } },
    ],
  ])('has a default that code gives: %s', async (_kind, type, defaultValue, expected) => {
    const schema = await readBack(withField({ args: { a: { type, defaultValue } } }));
    expect(fieldOf(schema).args[0].defaultValue).toEqual(expected);
  });

  test('has the types of the SDL', async () => {
    const sdl = `
      "The shop." schema { query: Root }
      scalar Big @specifiedBy(url: "https://example.com/big")
      "  Indented,\\r\\n  with \\"\\"\\" and a blank end.\\n" enum Order { NEW OLD @deprecated(reason: "") }
      input Page { size: Int! = 4 @positive, order: [Order!] = NEW, old: Int @deprecated }
      input By @oneOf { id: ID, name: String }
      interface Node { id: ID }
      interface Named implements Node { id: ID }
      union Hit = Root
      type Root implements Named & Node { id: ID }
      extend type Root { "Own words." f(page: Page = { size: 2 }, by: By, big: Big = 5 @notNull): Hit }`;
    const names = ['Big', 'Order', 'Page', 'By', 'Node', 'Named', 'Hit'];
    const summary = (schema) => {
      const { description, args } = fieldOf(schema);
      const defaults = args.map(({ defaultValue }) => defaultValue);
      return [schema.description, description, defaults, ...names.map((name) => printType(schema.getType(name)))];
    };
    expect(summary(await readBack(applyValidation(schemaOf(sdl))))).toEqual(summary(schemaOf(sdl)));
  });

  test('keeps a long number as it was written, and follows a transform of the schema', async () => {
    const schema = mapSchema(
      schemaOf('scalar Big type Query { f(a: Big = 9007199254740993, "Old." b: Int = 1): Int }'),
      {
        [MapperKind.ARGUMENT]: (arg) =>
          arg.description === 'Old.' ? { ...arg, defaultValue: 2, description: 'New.' } : arg,
      },
    );
    const { args } = fieldOf(await readBack(schema));
    expect(args.map(({ astNode }) => print(astNode))).toEqual(['a: Big = 9007199254740993', '"""New."""\nb: Int = 2']);
  });
});

test('a default that SDL cannot hold is an error that names its place', () => {
  const schema = withField({ args: { a: { type: Json, defaultValue: { 'content-type': 'text' } } } });
  expect(problemsIn(() => printSchemaWithRules(schema))).toEqual([
    'Query.f(a:): Its default value cannot be written as SDL. Give a value of type Json whose keys are GraphQL names, or set it in the resolver.',
  ]);
});

const directivesOf = (schema) =>
  [fieldOf(schema), ...fieldOf(schema).args].map(({ astNode }) => astNode.directives.map(print).join(' '));

test.each([
  ['by name', { cache: { size: 0, seconds: 30 } }, { positive: {} }],
  ['as lists by name', { cache: [{ size: 'SMALL', seconds: 30 }] }, { positive: [{}] }],
  ['as a list', [{ name: 'cache', args: { size: 0, seconds: 30 } }], [{ name: 'positive' }]],
  ['from builders', [{ name: 'cache', args: { size: 0, seconds: 30, key: () => 1 } }], [positive()]],
])('directives in extensions %s are read back', (kind, onField, onArgument) => {
  const args = { a: { type: GraphQLInt, extensions: { directives: onArgument } } };
  const schema = printedBack(withField({ args, extensions: { directives: onField } }));
  // As a value, "SMALL" belongs to LARGE.
  const size = kind === 'as lists by name' ? 'LARGE' : 'SMALL';
  expect(directivesOf(schema)).toEqual([`@cache(size: ${size}, seconds: 30)`, '@positive']);
});

test.each([false, true])(
  "Pothos's directives are printed once, with useGraphQLToolsUnorderedDirectives: %s",
  (flag) => {
    const builder = new SchemaBuilder<any>({
      plugins: [DirectivesPlugin, VerdictPlugin],
      directives: { useGraphQLToolsUnorderedDirectives: flag },
    });
    builder.queryType({
      fields: (t) => ({
        f: t.int({
          directives: { cache: { size: 0, seconds: 30 } },
          deprecationReason: 'Old.',
          args: { a: t.arg.int({ defaultValue: 3, rules: [positive()] }) },
        } as any),
      }),
    });
    const schema = printedBack(builder.toSchema({ directives: [...specifiedDirectives, cache] }));
    expect(directivesOf(schema)).toEqual(['@cache(size: SMALL, seconds: 30) @deprecated(reason: "Old.")', '@positive']);
    expect(printSchema(schema)).toContain('f(a: Int = 3): Int');
  },
);
