import { makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  buildSchema,
  GraphQLInputObjectType,
  GraphQLList,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLString,
} from 'graphql';
import { applyValidation, constraintTypeDefs } from 'graphql-verdict';
import { positive } from 'graphql-verdict/engine';
import { schemaOf } from '../support/server';
import { createShop, GOOD, SIGNUP } from './support/shop';
import { apollo, plain, verdicts } from './support/transports';

const SDL = `
  input Post {
    title: String @regex(pattern: "^a", message: "1") @length(min: 3, message: "2") @regex(pattern: "z$", message: "3")
    tags: [String] @all(constraints: [{ length: { min: 2, message: "4" } }, { regex: { pattern: "^a", message: "5" } }])
  }
  type Query { post(input: Post, slug: String @length(min: 2, message: "6") @length(min: 3, message: "7")): String }
`;
const executable = () => makeExecutableSchema({ typeDefs: [constraintTypeDefs, SDL] });
const other = () => makeExecutableSchema({ typeDefs: [constraintTypeDefs, 'type Query { other: Int }'] });

/** Someone else's middleware, which hands on copies. */
const wrapped = (schema: GraphQLSchema) =>
  mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: ({ resolve, ...field }) => ({
      ...field,
      resolve: resolve && ((source, args, context, info) => resolve(source, { ...args }, context, { ...info })),
    }),
  });

function codeFirst(spell: (uses: [string, object][]) => unknown) {
  const ruled = (type: any, ...uses: [string, object][]) => ({ type, extensions: { directives: spell(uses) } });
  const constraints = [{ length: { min: 2, message: '4' } }, { regex: { pattern: '^a', message: '5' } }];
  const Post = new GraphQLInputObjectType({
    name: 'Post',
    fields: {
      title: ruled(
        GraphQLString,
        ['regex', { pattern: '^a', message: '1' }],
        ['regex', { pattern: 'z$', message: '2' }],
        ['length', { min: 3, message: '3' }],
      ),
      tags: ruled(new GraphQLList(GraphQLString), ['all', { constraints }]),
    },
  });
  const slug = ruled(GraphQLString, ['length', { min: 2, message: '6' }], ['length', { min: 3, message: '7' }]);
  const fields = { post: { type: GraphQLString, args: { input: { type: Post }, slug } } };
  return new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }) });
}
const asList = () => codeFirst((uses) => uses.map(([name, args]) => ({ name, args })));
const asObject = () =>
  codeFirst((uses) => {
    const byName: any = {};
    for (const [name, args] of uses) byName[name] = byName[name] ? [byName[name], args] : args;
    return byName;
  });

async function brokenRules(schema: GraphQLSchema) {
  const { send } = await plain(schema);
  expect(verdicts(await send('{ post(input: { title: "abz", tags: ["ab"] }, slug: "abc") }'))).toEqual([]);
  const { errors } = await send('{ post(input: { title: "b", tags: ["b"] }, slug: "b") }');
  return errors![0].extensions.violations.map(({ message }: any) => message).join('');
}

test.each<[string, () => GraphQLSchema]>([
  ['makeExecutableSchema', executable],
  ['buildSchema', () => buildSchema(`${constraintTypeDefs}${SDL}`)],
  ['mapSchema', () => wrapped(executable())],
  ['mapSchema after applying', () => wrapped(applyValidation(executable()))],
  ['mergeSchemas with typeDefs', () => mergeSchemas({ schemas: [other()], typeDefs: SDL })],
  ['a list in extensions, as Pothos writes it', asList],
  ['an object in extensions', asObject],
  ['a mapped list in extensions', () => wrapped(asList())],
  ['a merged object in extensions', () => mergeSchemas({ schemas: [asObject(), other()] })],
])('%s keeps repeated and nested rules, once each and in order', async (_name, build) => {
  expect(await brokenRules(build())).toBe('1234567');
});

test.each<[string, () => GraphQLSchema[]]>([
  ['two schemas', () => [executable(), other()]],
  ['an applied schema', () => [other(), applyValidation(executable())]],
])('mergeSchemas of %s keeps every rule once, and moves repeats of a directive together', async (_name, schemas) => {
  expect(await brokenRules(mergeSchemas({ schemas: schemas() }))).toBe('1324567');
});

describe('applying twice', () => {
  test.each([
    ['directly', (schema: GraphQLSchema) => schema],
    ["around someone's wrapper", wrapped],
    ['around mergeSchemas', (schema: GraphQLSchema) => mergeSchemas({ schemas: [wrapped(schema), other()] })],
  ])('%s authorises and validates once', async (_name, between) => {
    for (const start of [plain, apollo]) {
      const { schema, options, users, ran } = createShop();
      const authorize = jest.fn(() => true);
      const { send } = await start(between(applyValidation(schema, { ...options, authorize })));
      expect(verdicts(await send(SIGNUP, { input: GOOD }))).toEqual([]);
      expect([users.mock.calls.length, authorize.mock.calls.length, ran]).toEqual([1, 1, ['signup']]);
    }
  });

  test("does not excuse a field whose resolver another field's resolver calls", async () => {
    const { schema, options } = createShop();
    const { search, tags } = schema.getQueryType()!.getFields();
    tags.resolve = (source, _args, context, info) => search.resolve!(source, { term: 'a' }, context, info);
    const { send } = await plain(schema, options);
    expect(verdicts(await send('{ tags(names: ["ab"]) }'))).toEqual(['tags: term TOO_SHORT']);
  });

  test('lets two servers share a schema, each with its own options', async () => {
    const { schema, options, users } = createShop();
    const strict = await apollo(schema, { ...options, atomic: true, httpStatus: 422 });
    const lenient = await apollo(schema, options);
    const query = 'mutation { reset rename(name: "a") }';
    const [first, second] = [await strict.send(query), await lenient.send(query)];
    expect([first.status, first.data.reset, second.status, second.data.reset]).toEqual([422, null, 200, 'done']);
    await lenient.send(SIGNUP, { input: GOOD });
    expect(users).toHaveBeenCalledTimes(1);
  });

  test("does not give a later server the rules of an earlier one's mapping", async () => {
    const schema = schemaOf('type Query { a(n: Int @positive): Int b(n: Int): Int }');
    const mapped = await apollo(schema, { mappings: [{ 'Query.b': { properties: { n: [positive()] } } }] });
    const plain = await apollo(schema, {});
    const errors = [(await mapped.send('{ b(n: 0) }')).errors?.length, (await plain.send('{ b(n: 0) }')).errors];
    expect(errors).toStrictEqual([1, undefined]);
  });

  test("leaves a running server's options alone", async () => {
    const { schema, options } = createShop();
    const { send } = await apollo(schema, { ...options, authorize: () => false });
    applyValidation(schema, options);
    expect(verdicts(await send('{ search(term: "ab") }'))).toEqual(['search: FORBIDDEN']);
  });
});
