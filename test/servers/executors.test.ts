import { makeExecutableSchema } from '@graphql-tools/schema';
import { wrapSchema } from '@graphql-tools/wrap';
import { buildClientSchema, execute, introspectionFromSchema } from 'graphql';
import { applyValidation, validationPlugin, withConstraints } from 'graphql-verdict';
import { positive } from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import { applyMiddleware } from 'graphql-middleware';
import { problemsIn, schemaOf } from '../support/server';
import { createShop } from './support/shop';
import { apollo, envelop, jit, plain, startYoga, verdicts } from './support/transports';

function collecting() {
  const warnings: string[] = [];
  return { warnings, onWarning: (text) => void warnings.push(text.replace('graphql-verdict: ', '')) };
}

describe('under graphql-jit', () => {
  async function open(options = {}) {
    const opened: unknown[] = [];
    const typeDefs = `type Query { a: Int }
      type Page { item(id: ID @exists(lookup: "items")): Int }
      type Subscription { feed(topic: String @trim @length(min: 3), size: Int = 5 @positive): [Page] }`;
    const feed = {
      async *subscribe(_source, args) {
        opened.push({ ...args });
        yield* [1, 2];
      },
      resolve: () => [{}, {}],
    };
    const items = jest.fn((ids) => ids.map(() => null));
    const schema = makeExecutableSchema({ typeDefs: withConstraints(typeDefs), resolvers: { Subscription: { feed } } });
    return { ...(await jit(schema, { lookups: { items }, ...options })), opened, items };
  }

  test('a subscription is checked by its arguments, whatever its variables are called', async () => {
    const { stream, opened } = await open();
    const named = 'subscription ($topic: Int) { feed(topic: " news ", size: $topic) { __typename } }';
    expect((await stream(named, { topic: 0 })).map(verdicts)).toEqual([['feed: size TOO_LOW']]);
    expect((await stream(named.replace('news', 'n'), {})).map(verdicts)).toEqual([['feed: topic TOO_SHORT']]);
    expect([(await stream(named, {})).map(verdicts), opened]).toEqual([[[], []], [{ topic: 'news', size: 5 }]]);
  });

  test.each([
    ['mutation { pay(amount: 1) rename(name: "a") }', ['rename: name TOO_SHORT', 'pay: NOT_EXECUTED']],
    ['mutation { reset pay(amount: 0) }', ['reset: NOT_EXECUTED', 'pay: amount TOO_LOW']],
    ['mutation @dryRun { pay(amount: 1) reset }', ['reset: DRY_RUN', 'pay: DRY_RUN']],
  ])('each field of the atomic %s has its own error, and none runs', async (query, expected) => {
    const { schema, options, ran } = createShop();
    const { send } = await jit(schema, { ...options, atomic: true });
    expect([verdicts(await send(query)), ran]).toEqual([expected, []]);
  });

  test('a dry run is not executed because another operation of its document was compiled first', async () => {
    const { schema, options, ran } = createShop();
    const { url } = await jit(schema, options);
    const query = 'mutation Save { reset } mutation Check @dryRun { reset }';
    const headers = { 'content-type': 'application/json' };
    const ask = async (operationName) =>
      verdicts(
        await (await fetch(url!, { method: 'POST', headers, body: JSON.stringify({ query, operationName }) })).json(),
      );
    expect([await ask('Save'), await ask('Check'), ran]).toEqual([[], ['reset: NOT_EXECUTED'], ['reset']]);
  });

  test('the fields of one event share their lookups and their budget', async () => {
    const { stream, items } = await open({ limits: { maxViolationsPerRequest: 1 } });
    const events = await stream('subscription { feed { item(id: 7) } }');
    const event = ['feed.0.item: id NOT_FOUND', 'feed.1.item: ...'];
    expect([events.map(verdicts), items.mock.calls.map(([ids]) => ids)]).toEqual([
      [event, event],
      [['7'], ['7']],
    ]);
  });
});

describe('start-up names', () => {
  const RULES = 'type Query { a: Int } type Mutation { add(n: Int @positive): Int reset: Int }';

  test('the fields that Grafast plans', () => {
    const schema = schemaOf(RULES, { dryRun: true });
    for (const field of Object.values(schema.getMutationType()!.getFields()))
      field.extensions = { grafast: { plan() {} } };
    expect(problemsIn(() => applyValidation(schema))).toEqual([
      expect.stringMatching(/^Mutation\.add: Grafast runs the plan .* validate inside the plan\.$/),
      expect.stringMatching(/^Mutation\.reset: Grafast runs the plan .* without `dryRun`/),
    ]);
  });

  test('the rules on a proxy', async () => {
    const { warnings, onWarning } = collecting();
    const schema = buildClientSchema(introspectionFromSchema(schemaOf(RULES)));
    await envelop(schema, { mappings: [{ 'Mutation.add': { properties: { n: [positive()] } } }], onWarning });
    expect(warnings).toEqual([
      expect.stringMatching(/^The rules of Mutation\.add do not run if this server is a proxy/),
    ]);
  });

  test("a wrapped schema's nested fields, whatever its resolvers are called", () => {
    const { schema, options } = createShop();
    const { warnings, onWarning } = collecting();
    const wrapped = wrapSchema({ schema });
    const { resolve } = (wrapped.getType('Shelf') as any).getFields().items;
    const name = Object.getOwnPropertyDescriptor(resolve, 'name')!;
    Object.defineProperty(resolve, 'name', { value: 'x' });
    applyValidation(wrapped, { ...options, onWarning });
    Object.defineProperty(resolve, 'name', name);
    expect(warnings).toEqual([expect.stringMatching(/^The rules of Shelf\.items cannot keep invalid input from/)]);
  });

  test.each([
    ['directive @dryRun(verbose: Boolean) on MUTATION', 1, ['add: DRY_RUN']],
    ['"Rolls back." directive @dryRun on MUTATION', 1, ['add: DRY_RUN']],
    ['directive @dryRun on MUTATION', 0, ['add: DRY_RUN']],
    ['"Skips a step." directive @dryRun on FIELD', 0, ['-: INTERNAL_SERVER_ERROR']],
  ])('%s in %i warnings', async (definition, count, expected) => {
    const { warnings, onWarning } = collecting();
    const { send } = await plain(schemaOf(`${definition} ${RULES}`), { onWarning });
    expect([warnings, verdicts(await send('mutation @dryRun { add(n: 1) }'))]).toEqual([
      Array(count).fill(expect.stringMatching(/^The schema defines a @dryRun of its own/)),
      expected,
    ]);
  });
});

describe('an executor that goes round the resolvers', () => {
  const ALARM = expect.stringMatching(/^INPUT IS NOT BEING VALIDATED\. The server answered Mutation\.rename without/);
  const MUTATION = 'mutation { ...F } fragment F on Mutation { reset new: rename(name: "a") }';

  /** Runs each operation on another schema. */
  const usingOther = (other) => ({
    onExecute: ({ setExecuteFn }) => setExecuteFn((args) => execute({ ...args, schema: other })),
  });

  test.each([useValidation, validationPlugin])('is named once by %p on Yoga', async (plugin) => {
    const { schema, options } = createShop({ dryRun: false });
    const { warnings, onWarning } = collecting();
    const { send } = await startYoga({
      schema,
      plugins: [plugin({ ...options, onWarning }), usingOther(createShop().schema)],
    });
    await send('{ search(term: "a") }');
    await send('mutation { reset }');
    await send('mutation { rename(name: "a") @skip(if: true) }');
    expect(warnings).toEqual([]);
    await send(MUTATION);
    await send(MUTATION);
    expect(warnings).toEqual([ALARM]);
  });

  test('is named by a query too, if the schema has no resolvers', async () => {
    const { warnings, onWarning } = collecting();
    const sdl = 'type Query { a(n: Int @positive): Int }';
    const { send } = await startYoga({
      schema: schemaOf(sdl),
      plugins: [useValidation({ onWarning }), usingOther(schemaOf(sdl))],
    });
    await send('{ a(n: 0) }');
    expect(warnings).toEqual([expect.stringContaining('answered Query.a without')]);
  });

  test('or a replaced resolver is named on Apollo', async () => {
    const { schema, options } = createShop({ dryRun: false });
    const { warnings, onWarning } = collecting();
    applyValidation(schema, options).getMutationType()!.getFields().rename.resolve = () => 'replaced';
    const { send } = await apollo(schema, { enforce: false, onWarning } as any);
    await send(MUTATION);
    await send(MUTATION);
    expect(warnings).toEqual([ALARM]);
  });

  test.each([apollo, envelop])(
    'is not suspected because a middleware refuses, or after a check has run',
    async (start) => {
      const { schema, options } = createShop();
      const { warnings, onWarning } = collecting();
      const rename = (resolve, source, args, context, info) => {
        if (!context.user) throw new Error('Sign in.');
        return context.user === 'cached' ? 'cached' : resolve(source, args, context, info);
      };
      const shielded = applyMiddleware(applyValidation(schema, options), { Mutation: { rename } });
      const { send } = await start(shielded, { enforce: false, onWarning } as any);
      for (const user of ['', 'kim', 'cached']) await send('mutation { rename(name: "ab") }', {}, { 'x-user': user });
      expect(warnings).toEqual([]);
    },
  );
});
