import { envelop as createEnvelop, useEngine, useSchema } from '@envelop/core';
import * as engine from 'graphql';
import { applyValidation, DeclarationError, explainErrors } from 'graphql-verdict';
import { useValidation } from 'graphql-verdict/envelop';
import { createYoga } from 'graphql-yoga';
import { schemaOf } from '../support/server';
import { createShop, FRENCH, SIGNUP, TAKEN } from './support/shop';
import { envelop, startYoga, verdicts } from './support/transports';

async function open(more = {}) {
  const shop = createShop();
  return { ...shop, ...(await envelop(shop.schema, { ...shop.options, ...more })) };
}

const nested = (key: string, depth: number) => `{${key}:`.repeat(depth) + 'null' + '}'.repeat(depth);
const faultySchema = () => schemaOf('type Query { count(size: Int @email): Int }');

test('a faulty rule stops the server from being created', () => {
  expect(() => createYoga({ schema: faultySchema(), plugins: [useValidation()] })).toThrow(DeclarationError);
});

test('a faulty schema that comes later refuses every request, and a sound one is validated', async () => {
  const { schema: sound, options } = createShop();
  const faulty = faultySchema();
  const schema = ({ request }) => (request.headers.has('x-user') ? sound : faulty);
  const { send } = await startYoga({ schema, plugins: [useValidation(options)] });
  expect([(await send('{ count }')).status, (await send('{ count }')).status]).toEqual([500, 500]);
  expect(verdicts(await send('{ search(term: "a") }', {}, { 'x-user': 'kim' }))).toEqual(['search: term TOO_SHORT']);
});

test('a cached document gets the variables and the language of each request', async () => {
  const { send } = await open({ locales: [FRENCH] });
  const query = 'query ($name: String!) { tags(names: [1, $name]) }';
  const message = async (name, language) =>
    (await send(query, { name }, { 'accept-language': language })).errors![0].message;
  expect([await message(2, 'fr'), await message('ab', 'en'), await message(2, 'en')]).toEqual([
    'names[0]: Il faut un String. (et 1 de plus)',
    'names[0]: Enter text.',
    'names[0]: Enter text. (and 1 more)',
  ]);
});

test('each operation of a batch is explained by its own variables', async () => {
  const { schema, options } = createShop();
  const yoga = createYoga({ schema, batching: true, plugins: [useValidation(options)] });
  const query = 'query ($names: [String!]) { tags(names: $names) }';
  const body = JSON.stringify([[1], ['ab'], ['ab', 1], ['a']].map((names) => ({ query, variables: { names } })));
  const headers = { 'content-type': 'application/json' };
  const response = await yoga.fetch('http://localhost/graphql', { method: 'POST', headers, body });
  expect((await response.json()).map(verdicts)).toEqual([
    ['tags: names[0] INVALID_TYPE'],
    [],
    ['tags: names[1] INVALID_TYPE'],
    ['tags: names[0] TOO_SHORT'],
  ]);
});

test.each([
  ['a literal', '{ search(term: 1) }', 'application/json', 200],
  ['a literal', '{ search(term: 1) }', 'application/graphql-response+json', 400],
  ['a variable', 'query ($term: String) { search(term: $term) }', 'application/json', 400],
])('%s of the wrong type keeps the status that Yoga gives it (%#)', async (_name, query, accept, status) => {
  const [plain, validated] = [await startYoga({ schema: createShop().schema }), await open()];
  const statusOn = async ({ send }) => (await send(query, { term: 1 }, { accept })).status;
  expect([await statusOn(plain), await statusOn(validated)]).toEqual([status, status]);
});

test('a `locale` that needs the context gives way to the header while Yoga has built none', async () => {
  const { send } = await open({ locales: [FRENCH], locale: ({ user }) => user.slice(0, 2) });
  const message = async (query, headers) => (await send(query, {}, headers)).errors![0].message;
  expect([
    await message('{ search(term: "a") }', { 'x-user': 'fred' }),
    await message('{ search(term: 1) }', { 'x-user': 'enzo', 'accept-language': 'fr' }),
  ]).toEqual(['term: Trop court.', 'term: Il faut un String.']);
});

test("a subscription's variable of the wrong type is a violation", async () => {
  const { stream, ran } = await open();
  const results = await stream('subscription ($room: String) { shelves(room: $room) { items } }', { room: 1 });
  expect([results.map(verdicts), ran]).toEqual([[['shelves: room INVALID_TYPE']], []]);
});

test('a null that shows only when its field runs is explained in each event of a stream', async () => {
  const schema = schemaOf(
    'type Query { ok: Int } type Tick { add(sizes: [Int!]): Int } type Subscription { ticks: Tick }',
  );
  schema.getSubscriptionType()!.getFields().ticks.subscribe = async function* () {
    yield* [{ ticks: {} }, { ticks: {} }];
  };
  const { stream } = await envelop(schema, { onWarning: () => undefined });
  const results = await stream('subscription ($n: Int = 1) { ticks { add(sizes: [7, $n]) } }', { n: null });
  expect(results.map(verdicts)).toEqual(Array(2).fill(['ticks.add: sizes[1] INVALID_TYPE']));
});

test('a deferred fragment gets violations for rules and for such a null', async () => {
  const schema = schemaOf(`
    directive @defer(if: Boolean! = true, label: String) on INLINE_FRAGMENT
    type Query { ok: Int, add(sizes: [Int!] @positive): Int }`);
  const { stream } = await envelop(schema);
  const query = 'query ($n: Int = 1) { ok ... @defer { a: add(sizes: 0) b: add(sizes: [$n]) } }';
  const parts = (await stream(query, { n: null })).flatMap(({ incremental = [] }: any) => incremental);
  expect(parts.flatMap(verdicts)).toEqual(['a: sizes[0] TOO_LOW', 'b: sizes[0] INVALID_TYPE']);
});

test('input that is too deep for the stack gives TOO_DEEP, each time', async () => {
  const { send } = await open();
  const codes = ({ errors }: any) => errors.map(({ extensions }) => extensions.violations?.map(({ code }) => code));
  const variable = () => send('query ($t: Tree) { tree(root: $t) }', `{"t":${nested('"child"', 50_000)}}`);
  const literal = () => send(`{ json(value: ${nested('a', 50_000)}) }`);
  for (const request of [variable, literal, literal]) expect(codes(await request())).toEqual([['TOO_DEEP']]);
});

test('the refusals that a non-null field cuts off get errors of their own', async () => {
  const { send, ran } = await open({ atomic: true });
  const answer = await send('mutation { pay(amount: 0) rename(name: "a") }');
  expect([verdicts(answer), ran]).toEqual([['pay: amount TOO_LOW', 'rename: name TOO_SHORT'], []]);
  expect(answer.errors![0].extensions).not.toHaveProperty('otherErrors');
});

test('two servers share one schema, each with its own options', async () => {
  const { schema, options } = createShop();
  const strict = await envelop(schema, options);
  const lax = await envelop(schema, { lookups: { users: (emails) => emails.map(() => null) } });
  expect(verdicts(await strict.send(SIGNUP, { input: TAKEN }))).toEqual(['signup: input.email ALREADY_TAKEN']);
  expect(verdicts(await lax.send(SIGNUP, { input: TAKEN }))).toEqual([]);
});

test('with `enforce: false`, a schema that nothing guards stops the server', () => {
  const { schema, options } = createShop();
  expect(() => createYoga({ schema, plugins: [useValidation({ ...options, enforce: false })] })).toThrow(
    'nothing would be validated',
  );
});

describe.each<[string, (schema, options) => (query, variableValues) => Promise<any>]>([
  [
    'Envelop without Yoga',
    (schema, options) => {
      const getEnveloped = createEnvelop({ plugins: [useEngine(engine), useSchema(schema), useValidation(options)] });
      return async (query, variableValues) => {
        const { parse, validate, execute, contextFactory } = getEnveloped();
        const document = parse(query);
        const errors = validate(schema, document);
        if (errors.length > 0) return { errors };
        return execute({ schema, document, variableValues, contextValue: await contextFactory() });
      };
    },
  ],
  [
    'explainErrors',
    (schema, options) => {
      applyValidation(schema, options);
      return async (query, variables) => {
        const { errors = [] } = await engine.graphql({ schema, source: query, variableValues: variables });
        return { errors: explainErrors(errors, { schema, query, variables }) };
      };
    },
  ],
])('%s', (_name, start) => {
  test.each([
    ['a rule', '{ search(term: "a") }', {}, ['search: term TOO_SHORT']],
    ['a literal', '{ tags(names: ["ab", hunter2]) }', {}, ['tags: names[1] INVALID_TYPE']],
    ['a variable', SIGNUP, { input: { password: 'hunter2' } }, ['signup: input.email MISSING_FIELD']],
    [
      'a null in a literal',
      'query ($n: String = "ab") { tags(names: ["hunter2", $n]) }',
      { n: null },
      ['tags: names[1] INVALID_TYPE'],
    ],
  ])('reports %s without an echo or a status', async (_name, query, variables, expected) => {
    const { schema, options } = createShop();
    const answer = await start(schema, options)(query, variables);
    expect(verdicts(answer)).toEqual(expected);
    expect(JSON.stringify(answer)).not.toMatch(/hunter2|http/);
  });

  test("leaves GraphQL's other errors about a variable alone", async () => {
    const { schema, options } = createShop();
    const query = 'query ($idle: Int, $n: Int) { search(term: $n) }';
    const { errors } = await start(schema, options)(query, { n: 1 });
    expect(errors.map(String)).toEqual(engine.validate(schema, engine.parse(query)).map(String));
  });
});

test('explainErrors refuses a schema that does not validate', () => {
  expect(() => explainErrors([], { schema: createShop().schema, query: '{ a }' })).toThrow('Call applyValidation');
});
