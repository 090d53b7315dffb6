import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { ApolloServer } from '@apollo/server';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { buildASTSchema, graphql } from 'graphql';
import { applyValidation, validationPlugin, withConstraints } from 'graphql-verdict';
import { positive } from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import { createYoga } from 'graphql-yoga';
import { createShop } from './support/shop';
import { schemaOf } from '../support/server';
import { apollo, envelop, plain, startApollo, startYoga, verdicts } from './support/transports';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

describe('a copy that has lost its directives', () => {
  const SDL = `
    input Range @expression(expression: "this.to > this.from") { from: Int @positive, to: Int }
    type Query { a: Int }
    type Mutation { cut(range: Range, label: String @trim @length(min: 2, groups: "strict")): Int @validate(groups: ["Default", "strict"]) }`;
  const bare = (config) => ({ ...config, astNode: undefined });

  function copy(wrap) {
    const schema = mapSchema(applyValidation(buildASTSchema(withConstraints(SDL))), {
      [MapperKind.ARGUMENT]: bare,
      [MapperKind.INPUT_OBJECT_FIELD]: bare,
      [MapperKind.OBJECT_FIELD]: (field) => ({ ...bare(field), resolve: field.resolve && wrap(field.resolve) }),
    });
    schema.getType('Range')!.astNode = undefined;
    return schema;
  }

  describe.each([
    ['with our wrapper outermost', (resolve) => resolve],
    [
      "inside another's wrapper",
      (resolve) =>
        (...call) =>
          resolve(...call),
    ],
  ])('%s', (_name, wrap) => {
    test.each([{}, { atomic: true }, { onViolations: () => undefined }])(
      'keeps every rule under %p',
      async (options) => {
        const { send } = await plain(copy(wrap), { ...options, onWarning() {} });
        expect(verdicts(await send('mutation { cut(range: { from: 0, to: -1 }, label: " a ") }'))).toEqual([
          'cut: range EXPRESSION_FAILED, range.from TOO_LOW, label TOO_SHORT',
        ]);
      },
    );
  });
});

test.each([
  [
    'Yoga',
    async (schema, options) => {
      const yoga = createYoga({ schema, plugins: [useValidation(options)] });
      await yoga.fetch('http://127.0.0.1/graphql?query={search(term:"a")}');
    },
  ],
  [
    'Apollo, which wraps resolvers itself,',
    async (schema, options) => {
      const server = new ApolloServer({
        schema,
        plugins: [validationPlugin(options)],
        stopOnTerminationSignals: false,
      });
      await server.executeOperation({ query: '{ search(term: "a") }' });
      await server.stop();
    },
  ],
])('a new %s server on a schema lets go of the earlier ones', async (_name, serve) => {
  const { schema } = createShop();
  const start = async () => {
    const users = (emails) => emails.map(() => null);
    await serve(schema, { lookups: { users }, onWarning() {} });
    return new WeakRef(users);
  };
  const earlier = [await start(), await start(), await start()];
  await start();
  await new Promise((resolve) => setTimeout(resolve, 10));
  collectGarbage();
  expect(earlier.map((one) => one.deref())).toEqual([undefined, undefined, undefined]);
});

describe("a plugin's options", () => {
  const SDL = 'type Query { logIn(password: String @length(min: 9), tries: Int): Int } type Subscription { a: Int }';
  const QUERY = '{ logIn(password: "secret") }';

  test.each([
    ['schema', (schema) => schema],
    ['copy', (schema) => mapSchema(schema, {})],
  ])('reach no other user of a validated %s', async (_name, copy) => {
    const schema = copy(applyValidation(schemaOf(SDL), { authorize: () => false }));
    const [other, own] = [
      await apollo(schema, { enforce: false } as any),
      await envelop(schema, { authorize: () => true, onWarning() {} }),
    ];
    const answers = [await own.send(QUERY), await other.send(QUERY), await graphql({ schema, source: QUERY })];
    expect(answers.map(verdicts as any)).toEqual([
      ['logIn: password TOO_SHORT'],
      ['logIn: FORBIDDEN'],
      ['logIn: FORBIDDEN'],
    ]);
  });

  test('are named if another transport would go without them', async () => {
    const onWarning = jest.fn();
    await apollo(applyValidation(schemaOf(SDL)), { authorize: () => true, onWarning });
    expect(onWarning.mock.calls).toEqual([
      [expect.stringContaining("The plugin's `authorize` holds only for its own server's requests.")],
    ]);
  });

  test.each([
    ['Apollo', startApollo, validationPlugin],
    ['Yoga', startYoga, useValidation],
  ])('build on those of an earlier plugin of the same %s server', async (_name, start, plugin) => {
    const mappings = [{ 'Query.logIn': { properties: { tries: [positive()] } } }];
    const { send } = await start({
      schema: schemaOf(SDL),
      plugins: [plugin({ mappings }), plugin(), plugin({ enforce: false })],
    });
    expect(verdicts(await send('{ logIn(tries: 0) }'))).toEqual(['logIn: tries TOO_LOW']);
  });

  test("give no warning about Apollo's own wrappers", async () => {
    const [schema, onWarning] = [schemaOf(SDL), jest.fn()];
    for (let round = 0; round < 2; round++) await (await apollo(schema, { onWarning })).send(QUERY);
    expect(onWarning.mock.calls).toEqual([]);
  });
});
