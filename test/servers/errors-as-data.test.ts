import { makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { GraphQLError } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { applyValidation, createConstraintTypeDefs, violationError } from 'graphql-verdict';
import { guardSchema } from '../../src/graphql/enforce/apply';
import { afterDeferredCheck } from '../../src/graphql/enforce/stages';
import { brief, problemsOf, schemaOf } from '../support/server';
import { FRENCH } from './support/shop';
import { apollo, jit, plain, STREAMING, TRANSPORTS, verdicts } from './support/transports';

const SDL = `
  type Payload { saved: Boolean, problems: [String!], page(size: Int @positive): Payload }
  type Invalid { messages: [String!]! }
  union Outcome = Payload | Invalid
  type Query { search(term: String @length(min: 2)): Outcome }
  type Mutation {
    claim(name: String @length(min: 2) @notTaken(lookup: "names")): Payload
    pay(amount: Int @positive): Payload!
    race(how: String): Payload
  }
  type Subscription { watch(room: String @length(min: 2)): Payload }
`;

function createApi() {
  const ran: string[] = [];
  const names = new Set(['kim']);
  const save = (_source, { name }, _context, { path }) => {
    ran.push(path.key);
    names.add(name);
    return { saved: true };
  };
  const race = (_source, { how }, context, info) => {
    const error =
      how === 'crash' ? new Error('Down.') : violationError({ path: 'how', code: 'LOST' }, { context, info });
    if (how === 'throw') throw error;
    return how === 'return' ? error : Promise.reject(error);
  };
  const watch = {
    async *subscribe() {
      ran.push('watch');
      yield { watch: {} };
    },
  };
  const schema = makeExecutableSchema({
    typeDefs: [createConstraintTypeDefs({ dryRun: true }), SDL],
    resolvers: { Mutation: { claim: save, pay: save, race }, Subscription: { watch } },
  });
  const onViolations = jest.fn((violations, _call): any => ({ problems: brief(violations) }));
  const lookups = { names: async (keys) => keys.map((key) => (names.has(key) ? {} : null)) };
  return { schema, ran, onViolations, options: { lookups, onViolations } };
}

async function open(more = {}, transport = plain) {
  const api = createApi();
  const client = await transport(api.schema, { ...api.options, ...more });
  const ask = async (query) => {
    const answer = await client.send(query);
    return [answer.data, verdicts(answer)];
  };
  return { ...api, ...client, ask };
}

describe.each([...TRANSPORTS, ['graphql-jit', jit]])('on %s', (_name, transport) => {
  test('the result stands for that of the resolver, which does not run', async () => {
    const { ask, ran } = await open({}, transport);
    const query = 'mutation { a: claim(name: "kim") { problems } b: pay(amount: 0) { problems } c: pay { saved } }';
    const data = { a: { problems: ['name ALREADY_TAKEN'] }, b: { problems: ['amount TOO_LOW'] }, c: { saved: true } };
    expect([await ask(query), ran]).toEqual([[data, []], ['c']]);
  });

  test('an atomic mutation gives each invalid field its result, and runs nothing', async () => {
    const { ask, ran, onViolations } = await open({ atomic: true }, transport);
    const query =
      'mutation { a: claim(name: "lee") { saved } b: pay(amount: 0) { problems } c: claim(name: "k") { problems } }';
    const data = { a: null, b: { problems: ['amount TOO_LOW'] }, c: { problems: ['name TOO_SHORT'] } };
    expect([await ask(query), ran]).toEqual([[data, ['a: NOT_EXECUTED']], []]);
    expect(onViolations.mock.calls.map(([, { args, info }]) => [info.path.key, args])).toEqual([
      ['b', { amount: 0 }],
      ['c', { name: 'k' }],
    ]);
  });

  test('a dry run answers only with errors', async () => {
    const { ask, ran, onViolations } = await open({}, transport);
    expect([
      await ask('mutation @dryRun { claim(name: "k") { problems } }'),
      await ask('mutation @dryRun { claim(name: "lee") { problems } }'),
    ]).toEqual([
      [{ claim: null }, ['claim: name TOO_SHORT']],
      [{ claim: null }, ['claim: DRY_RUN']],
    ]);
    expect([ran, onViolations.mock.calls]).toEqual([[], []]);
  });
});

test.each(STREAMING)(
  'on %s, a stream is refused with an error, and a field of an event gets its result',
  async (_name, transport) => {
    const { stream, ran } = await open({}, transport);
    const refused = await stream('subscription { watch(room: "a") { problems } }');
    expect([refused.map(verdicts), ran]).toEqual([[['watch: room TOO_SHORT']], []]);
    expect(await stream('subscription { watch { page(size: 0) { problems } } }')).toEqual([
      { data: { watch: { page: { problems: ['size TOO_LOW'] } } } },
    ]);
  },
);

test("it may give a union's member, later, in the request's language and with status 200", async () => {
  const onViolations = async (violations, { context }) => ({
    __typename: 'Invalid',
    messages: violations.map(({ message }) => `${context.user}: ${message}`),
  });
  const { send } = await open({ onViolations, locales: [FRENCH], httpStatus: 422 }, apollo);
  const headers = { 'accept-language': 'fr', 'x-user': 'Kim' };
  expect(await send('{ search(term: "a") { ... on Invalid { messages } } }', {}, headers)).toEqual({
    status: 200,
    data: { search: { messages: ['Kim: Trop court.'] } },
  });
});

describe.each([false, true])('with atomic: %s, a handler that', (atomic) => {
  const own = () => new GraphQLError('No.', { extensions: { code: 'OWN' } });

  test.each([
    ['returns undefined keeps the error', (violations) => void violations.pop(), ['claim: name TOO_SHORT']],
    ['resolves to undefined keeps the error', async () => undefined, ['claim: name TOO_SHORT']],
    ['returns null makes the field null', () => null, []],
    ['rejects raises that error', () => Promise.reject(own()), ['claim: OWN']],
    [
      'throws raises that error',
      () => {
        throw own();
      },
      ['claim: OWN'],
    ],
  ])('%s', async (_name, handler, errors) => {
    const { ask, ran, onViolations } = await open({ atomic });
    onViolations.mockImplementation(handler);
    expect([await ask('mutation { claim(name: "k") { saved } }'), ran]).toEqual([[{ claim: null }, errors], []]);
    expect(onViolations).toHaveBeenCalledTimes(1);
  });
});

describe('an atomic mutation', () => {
  test('keeps violations as errors where a valid non-null field would drop them with the data', async () => {
    const { ask, onViolations } = await open({ atomic: true }, apollo);
    expect([await ask('mutation { claim(name: "k") { problems } pay { saved } }'), onViolations.mock.calls]).toEqual([
      [null, ['claim: name TOO_SHORT', 'pay: NOT_EXECUTED']],
      [],
    ]);
  });

  test('does so too if the handler declines a non-null field', async () => {
    const onViolations = (_violations, { info }) => (info.fieldName === 'claim' ? {} : undefined);
    const { ask } = await open({ atomic: true, onViolations }, apollo);
    expect(await ask('mutation { claim(name: "k") { problems } pay(amount: 0) { saved } }')).toEqual([
      null,
      ['claim: name TOO_SHORT', 'pay: amount TOO_LOW'],
    ]);
  });

  test('gives a result to a field that fails only at its turn', async () => {
    const { ask } = await open({ atomic: true });
    expect(await ask('mutation { a: claim(name: "lee") { saved } b: claim(name: "lee") { problems } }')).toEqual([
      { a: { saved: true }, b: { problems: ['name ALREADY_TAKEN'] } },
      [],
    ]);
  });
});

test.each(['throw', 'reject', 'return'])(
  "a resolver's violationError becomes data (%s), also without rules",
  async (how) => {
    const { ask } = await open();
    expect(await ask(`mutation { race(how: "${how}") { problems } }`)).toEqual([
      { race: { problems: ['how LOST'] } },
      [],
    ]);
  },
);

test.each([
  ['a refused caller', { authorize: () => false }, 'claim(name: "k")', 'claim: FORBIDDEN'],
  [
    'a failed lookup',
    { lookups: { names: () => Promise.reject(new Error('Down.')) } },
    'claim(name: "lee")',
    'claim: INTERNAL_SERVER_ERROR',
  ],
  ["a resolver's other error", {}, 'race(how: "crash")', 'race: INTERNAL_SERVER_ERROR'],
  ['input that GraphQL refuses', {}, 'claim(name: 1)', 'claim: name INVALID_TYPE'],
])('%s stays an error', async (_name, more, field, error) => {
  const { send, onViolations } = await open(more, apollo);
  expect([verdicts(await send(`mutation { ${field} { problems } }`)), onViolations.mock.calls]).toEqual([[error], []]);
});

test('a field beyond the budget of violations gets an error, and no empty list', async () => {
  const { ask } = await open({ limits: { maxViolationsPerRequest: 1 } });
  expect(await ask('mutation { a: claim(name: "k") { problems } b: claim(name: "k") { problems } }')).toEqual([
    { a: { problems: ['name TOO_SHORT'] }, b: null },
    ['b: ...'],
  ]);
});

test('the handler is asked once, through two of our wrappers and a deferred check', async () => {
  const { schema, options, onViolations } = createApi();
  onViolations.mockReturnValue(undefined);
  const { claim } = schema.getMutationType()!.getFields();
  claim.resolve = afterDeferredCheck(claim.resolve!);
  guardSchema(schema, options, { defers: (coordinate) => coordinate === 'Mutation.claim' });
  const wrapped = applyMiddleware(schema, { Mutation: { race: (resolve, ...call) => resolve(...call) } });
  const { send } = await apollo(wrapped);
  const answer = await send('mutation { claim(name: "k") { saved } race(how: "throw") { saved } }');
  expect([verdicts(answer), onViolations.mock.calls.length]).toEqual([['claim: name TOO_SHORT', 'race: how LOST'], 2]);
});

test('merged schemas each keep their own way to report', async () => {
  const { schema, options } = createApi();
  const typeDefs = [createConstraintTypeDefs(), 'type Query { count(max: Int @positive): Int }'];
  const schemas = [applyValidation(schema, options), applyValidation(makeExecutableSchema({ typeDefs }))];
  const { send } = await apollo(mergeSchemas({ schemas }), { onWarning() {} });
  expect(verdicts(await send('{ count(max: 0) }'))).toEqual(['count: max TOO_LOW']);
  expect((await send('mutation { pay(amount: 0) { problems } }')).data).toEqual({
    pay: { problems: ['amount TOO_LOW'] },
  });
});

test('anything but a function stops start-up', () => {
  expect(problemsOf('type Query { a(n: Int @positive): Int }', { onViolations: 'userErrors' })).toEqual([
    'options: "onViolations" is no function. Give a function.',
  ]);
});

test.each([
  [2, false],
  [1, true],
])('with room for %i of two violations, the handler gets truncated: %s', async (maxViolations, truncated) => {
  const onViolations = jest.fn(() => 0);
  const schema = schemaOf('type Query { sum(terms: [Int] @positive): Int }');
  await (await plain(schema, { onViolations, limits: { maxViolations } })).send('{ sum(terms: [0, 1, 0]) }');
  const call = { source: undefined, args: { terms: [0, 1, 0] }, context: {}, info: expect.anything(), truncated };
  expect(onViolations.mock.calls).toEqual([[Array(maxViolations).fill(expect.anything()), call]]);
});
