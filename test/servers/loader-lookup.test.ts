import { makeExecutableSchema } from '@graphql-tools/schema';
import DataLoader from 'dataloader';
import { graphql } from 'graphql';
import { applyValidation, loaderLookup, withConstraints } from 'graphql-verdict';
import { callback, createValidator, exists } from 'graphql-verdict/engine';
import { jit, STREAMING, TRANSPORTS, verdicts } from './support/transports';

const SDL = `
  input Seat @notTaken(lookup: "room", fields: ["row", "number"], at: "number") { row: String! number: Int! }
  type Hotel { room(name: String! @exists(lookup: "room")): String }
  type Query { room(name: String! @exists(lookup: "room")): String }
  type Mutation {
    open(name: String! @notTaken(lookup: "room")): Hotel
    close(name: String! @exists(lookup: "room")): Hotel
    clean(names: [String!]! @exists(lookup: "room")): [String]
    twice(name: String! @sequentially(constraints: [{ exists: { lookup: "room" } }, { exists: { lookup: "room" } }])): String
    sit(seat: Seat!): Boolean
  }
  type Subscription { watch(name: String! @exists(lookup: "room")): Hotel }`;

/** Resolvers that write never touch the loader, so its cache goes stale. */
function createHotel(loaderOptions = {}, find?) {
  const rooms = new Set(['blue', 'red']);
  const queries = [];
  const read = async (names) => names.map((name) => (rooms.has(name) ? { name } : null));
  const batch = (names) => (queries.push(names), (find ?? read)(names));
  const loaderOf = (context) => (context.rooms ??= new DataLoader(batch, loaderOptions));
  const load = async (name, context) => (await loaderOf(context).load(name))?.name;
  const room = (_, { name }, context) => load(name, context);
  const resolvers = {
    Query: { room },
    Hotel: { room },
    Mutation: {
      open: (_, { name }) => rooms.add(name),
      close: (_, { name }) => ({ closed: rooms.delete(name) }),
      clean: (_, { names }, context) => names.map((name) => load(name, context)),
      twice: room,
      sit: async (_, { seat }, context) => (await loaderOf(context).load(seat)) === null,
    },
    Subscription: {
      watch: {
        async *subscribe(_, { name }) {
          yield { watch: {} };
          rooms.delete(name);
          yield { watch: {} };
        },
      },
    },
  };
  const schema = makeExecutableSchema({ typeDefs: withConstraints(SDL, { dryRun: true }), resolvers });
  return { schema, queries, rooms, options: { lookups: { room: loaderLookup(loaderOf) } } };
}

describe.each([...TRANSPORTS, ['graphql-jit', jit] as const])('%s', (_name, start) => {
  async function serve(more = {}) {
    const hotel = createHotel();
    return { ...hotel, ...(await start(hotel.schema, { ...hotel.options, ...more })) };
  }

  test('the rules and the resolvers of a query share one query', async () => {
    const { send, queries } = await serve();
    const answer = await send('{ a: room(name: "blue") b: room(name: "red") c: room(name: "green") }');
    expect([answer.data, verdicts(answer)]).toEqual([{ a: 'blue', b: 'red', c: null }, ['c: name NOT_FOUND']]);
    expect(queries).toEqual([['blue', 'red', 'green']]);
  });

  test('the rule and the resolver of a mutation share one query', async () => {
    const { send, queries } = await serve();
    expect((await send('mutation { clean(names: ["red", "blue"]) }')).data).toEqual({ clean: ['red', 'blue'] });
    expect(queries).toEqual([['red', 'blue']]);
  });

  test.each([false, true])("a later field sees an earlier one's write, with atomic: %s", async (atomic) => {
    const { send } = await serve({ atomic });
    const answer = await send(`mutation {
      a: open(name: "green") { __typename } b: open(name: "green") { __typename }
      c: close(name: "red") { __typename } d: close(name: "red") { __typename } }`);
    expect(verdicts(answer)).toEqual(['b: name ALREADY_TAKEN', 'd: name NOT_FOUND']);
  });

  test('a field below a mutation sees its write', async () => {
    const { send } = await serve();
    const answer = await send(
      'mutation { open(name: "green") { room(name: "green") } close(name: "red") { room(name: "red") } }',
    );
    expect([answer.data, verdicts(answer)]).toEqual([
      { open: { room: 'green' }, close: { room: null } },
      ['close.room: name NOT_FOUND'],
    ]);
  });

  test('a dry run asks once for all its fields', async () => {
    const { send, queries, rooms } = await serve();
    const answer = await send('mutation @dryRun { open(name: "green") { __typename } clean(names: ["red"]) }');
    expect(verdicts(answer)).toEqual(['open: DRY_RUN', 'clean: DRY_RUN']);
    expect([queries, [...rooms]]).toEqual([[['green', 'red']], ['blue', 'red']]);
  });
});

test.each(STREAMING)('%s: each event of a subscription reads afresh', async (_name, start) => {
  const { schema, options } = createHotel();
  const events = await (
    await start(schema, options)
  ).stream('subscription { watch(name: "red") { room(name: "red") } }');
  expect(events.map(verdicts)).toEqual([[], ['watch.room: name NOT_FOUND']]);
});

function run({ schema, options }, source, contextValue = {}) {
  return graphql({ schema: applyValidation(schema, options), source, contextValue });
}

const messages = ({ errors = [] }: any) => errors.map(({ path, message }) => `${path.join('.')}: ${message}`);

test('a query uses what the loader has already, and a mutation does not', async () => {
  const hotel = createHotel();
  const context = {};
  await run(hotel, '{ room(name: "red") }', context);
  hotel.rooms.clear();
  expect(await run(hotel, '{ room(name: "red") }', context)).toEqual({ data: { room: 'red' } });
  expect(verdicts((await run(hotel, 'mutation { twice(name: "red") }', context)) as any)).toEqual([
    'twice: name NOT_FOUND',
  ]);
  expect(hotel.queries).toEqual([['red'], ['red']]);
});

test('rules of one field that ask one after the other share one query', async () => {
  const hotel = createHotel();
  expect(await run(hotel, 'mutation { twice(name: "red") }')).toEqual({ data: { twice: 'red' } });
  expect(hotel.queries).toEqual([['red']]);
});

test("a lookup that changes the keys and hands its request on still uses a query's cache", async () => {
  const hotel = createHotel();
  const { room } = hotel.options.lookups;
  const options = {
    lookups: {
      room: (names, request) =>
        room(
          names.map((name) => name.toLowerCase()),
          request,
        ),
    },
  };
  const context = {};
  await run(hotel, '{ room(name: "red") }', context);
  expect(messages(await run({ ...hotel, options }, '{ room(name: "RED") }', context))).toEqual([]);
  expect(hotel.queries).toEqual([['red'], ['RED']]);
});

test('an error for one key fails only the field that asked for it', async () => {
  const hotel = createHotel({}, async (names) =>
    names.map((name) => (name === 'red' ? new Error('Locked.') : { name })),
  );
  const answer = await run(hotel, '{ a: room(name: "red") b: room(name: "blue") }');
  expect([answer.data, messages(answer)]).toEqual([{ a: null, b: 'blue' }, ['a: Locked.']]);
});

test.each([new Error('Down.'), 'Down.', { code: 503 }])(
  'a batch that rejects with %p finds no record',
  async (thrown) => {
    const hotel = createHotel({}, () => Promise.reject(thrown));
    const answer = await run(hotel, 'mutation { close(name: "red") { __typename } }');
    const { originalError } = answer.errors[0];
    expect([originalError.cause ?? originalError, [...hotel.rooms]]).toEqual([thrown, ['blue', 'red']]);
  },
);

test('keys that cacheKeyFn takes for one are loaded once', async () => {
  const hotel = createHotel({ cacheKeyFn: (name) => name.toLowerCase() });
  expect(await run(hotel, 'mutation { clean(names: ["red", "RED"]) }')).toEqual({ data: { clean: ['red', 'red'] } });
  expect(hotel.queries).toEqual([['red']]);
});

test.each([
  ['once with cacheKeyFn', { cacheKeyFn: ({ row, number }) => `${row} ${number}` }, 1],
  ['twice without cacheKeyFn', {}, 2],
])('an object key is loaded %s', async (_how, loaderOptions, count) => {
  const hotel = createHotel(loaderOptions);
  const field = 'sit(seat: { row: "A", number: 7 })';
  expect(await run(hotel, `mutation { a: ${field} b: ${field} }`)).toEqual({ data: { a: true, b: true } });
  expect(hotel.queries).toEqual(Array(2 * count).fill([{ row: 'A', number: 7 }]));
});

test.each([{ cache: false }, { cacheMap: null }])('a loader with %j still batches', async (loaderOptions) => {
  const hotel = createHotel(loaderOptions);
  expect(await run(hotel, 'mutation { clean(names: ["red", "blue"]) }')).toEqual({ data: { clean: ['red', 'blue'] } });
  expect(hotel.queries).toEqual(Array(2).fill(['red', 'blue']));
});

test('@stored, a rule on its key and the resolver share one query, and each field sees the latest record', async () => {
  const spans = new Map([['1', { id: '1', from: 1, to: 9 }]]);
  const batch = jest.fn(async (ids) => ids.map((id) => spans.get(id) ?? null));
  const typeDefs = withConstraints(`
    input Change @stored(lookup: "span", key: "args.id") { from: Int to: Int @greaterThan(refs: { value: "from" }) }
    type Query { ping: Int }
    type Mutation { change(id: ID! @exists(lookup: "span"), input: Change!): Boolean }`);
  const change = async (_, { id, input }, loader) => Boolean(spans.set(id, { ...(await loader.load(id)), ...input }));
  const schema = makeExecutableSchema({ typeDefs, resolvers: { Mutation: { change } } });
  const answer = await run(
    { schema, options: { lookups: { span: loaderLookup((loader) => loader) } } },
    'mutation { a: change(id: 1, input: { from: 5 }) b: change(id: 1, input: { to: 4 }) }',
    new DataLoader(batch),
  );
  expect([verdicts(answer as any), batch.mock.calls]).toEqual([['b: input.to TOO_LOW'], [[['1']], [['1']]]]);
});

describe('outside a request', () => {
  test('each validation reads afresh, and the loader may come in a promise', async () => {
    const rooms = new Set(['red']);
    const context = new DataLoader(async (names) => names.map((name) => rooms.has(name as string)));
    const validator = createValidator({ lookups: { room: loaderLookup(async (loader) => loader) } });
    const codes = async () =>
      (await validator.validate('red', { constraints: exists({ lookup: 'room' }), context })).map(({ code }) => code);
    expect(await codes()).toEqual([]);
    rooms.clear();
    expect(await codes()).toEqual(['NOT_FOUND']);
  });

  test("a null key from a user's rule has no record", async () => {
    const context = new DataLoader(async (names) => names, { cacheKeyFn: (name: string) => name.trim() });
    const found = [];
    const constraints = callback({
      deferred: true,
      callback: async (value, { lookup }) => void found.push(await lookup('room', value)),
    });
    await createValidator({ lookups: { room: loaderLookup((loader) => loader) } }).validate(null, {
      constraints,
      context,
    });
    expect(found).toEqual([null]);
  });
});

describe('misuse', () => {
  test('a loader in place of the function', () => {
    expect(() => loaderLookup(new DataLoader(async (keys) => keys) as any)).toThrow(
      "loaderLookup needs a function that finds the request's loader",
    );
  });

  test.each([undefined, {}, new Map()])('a function that gives %p', async (given) => {
    const options = { lookups: { room: loaderLookup(() => given as any) } };
    expect(messages(await run({ ...createHotel(), options }, '{ room(name: "red") }'))).toEqual([
      'room: The lookup "room" found no DataLoader in the context. The function given to loaderLookup must return an object with `load` and `clear`.',
    ]);
  });
});
