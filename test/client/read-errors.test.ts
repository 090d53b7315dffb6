import * as apollo4 from '@apollo/client';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { Client, fetchExchange } from '@urql/core';
import * as apollo3 from 'apollo-client-3/core';
import { normalizedExecutor } from '@graphql-tools/executor';
import { buildSchema, graphql, parse } from 'graphql';
import { applyValidation, createConstraintTypeDefs, validationPlugin } from 'graphql-verdict';
import { isPassedDryRun, readViolations } from 'graphql-verdict/client';

const typeDefs = `${createConstraintTypeDefs({ dryRun: true })}
  type Query { a: Int }
  type Mutation { set(n: Int! @positive): Int, must(n: Int! @positive): Int! }`;
const SET = 'mutation Set($n: Int!) { set(n: $n) }';
const DRY_RUN = 'mutation Set($n: Int!) @dryRun { set(n: $n) }';
const tooLow = {
  path: ['n'],
  propertyPath: 'n',
  code: 'TOO_LOW',
  constraint: 'positive',
  message: 'Must be greater than zero.',
  params: expect.any(Object),
};

const viaApollo =
  ({ ApolloClient, HttpLink, InMemoryCache }: any, errorPolicy) =>
  (uri, query, variables) =>
    new ApolloClient({ link: new HttpLink({ uri }), cache: new InMemoryCache(), devtools: { enabled: false } })
      .mutate({ mutation: parse(query), variables, errorPolicy })
      .catch((error) => error);
const viaUrql = (url, query, variables) =>
  new Client({ url, exchanges: [fetchExchange] }).mutation(query, variables).toPromise();

const CLIENTS = {
  fetch: async (url, query, variables) => {
    const headers = { 'content-type': 'application/json' };
    return (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })).json();
  },
  'an error of Apollo Client 3': viaApollo(apollo3, 'none'),
  'a result of Apollo Client 3': viaApollo(apollo3, 'all'),
  'an error of Apollo Client 4': viaApollo(apollo4, 'none'),
  'a result of Apollo Client 4': viaApollo(apollo4, 'all'),
  'a result of urql': viaUrql,
  'an error of urql': async (url, query, variables) => (await viaUrql(url, query, variables)).error,
};

describe.each([200, 422])('from a server that answers with %i', (httpStatus) => {
  const server = new ApolloServer({ typeDefs, plugins: [validationPlugin({ httpStatus })] });
  let url;
  beforeAll(async () => ({ url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: 0 } })));
  afterAll(() => server.stop());

  test.each(Object.entries(CLIENTS))('%s', async (_name, send) => {
    const answers = [
      await send(url, SET, { n: 0 }),
      await send(url, SET, { n: 'x' }),
      await send(url, SET, { n: 1 }),
      await send(url, DRY_RUN, { n: 0 }),
      await send(url, DRY_RUN, { n: 1 }),
    ];
    const wrongType = expect.objectContaining({ path: ['n'], code: 'INVALID_TYPE' });
    expect(answers.map((answer) => readViolations(answer))).toEqual([[tooLow], [wrongType], [], [tooLow], []]);
    expect(answers.map(isPassedDryRun)).toEqual([false, false, false, false, true]);
  });
});

test('errors that another one carries are read, and can be told apart by field', async () => {
  const schema = applyValidation(buildSchema(typeDefs), { atomic: true });
  const result = await graphql({ schema, source: 'mutation { a: must(n: 0) b: must(n: 0) }' });
  expect(result.errors).toHaveLength(1);
  expect(readViolations(result)).toEqual([tooLow, tooLow]);
  expect(readViolations(result, { field: 'b' })).toEqual([tooLow]);
});

describe('a deferred response', () => {
  const schema = applyValidation(
    buildSchema(`${createConstraintTypeDefs()}
      directive @defer on INLINE_FRAGMENT
      type Query { a: Int, get(n: Int! @positive): Int, must(n: Int! @positive): Int! }`),
  );
  const errorsOf = async (source) => JSON.parse(JSON.stringify((await graphql({ schema, source })).errors));

  test("is read part by part, or as a list of parts, in the format of Yoga's executor", async () => {
    const document = parse('{ a ... @defer { x: get(n: 0) } }');
    const parts = [];
    for await (const part of (await normalizedExecutor({ schema, document })) as any) parts.push(part);
    expect(parts.map((part) => readViolations(part))).toEqual([[], [tooLow]]);
    expect(['x', 'a'].map((field) => readViolations(parts, { field }))).toEqual([[tooLow], []]);
  });

  test('is read in the format of graphql 17, where a fragment that fails whole is only completed', async () => {
    const part = {
      hasNext: false,
      incremental: [{ id: '0', data: { get: null }, errors: await errorsOf('{ get(n: 0) }') }],
      completed: [{ id: '0' }, { id: '1', errors: await errorsOf('{ must(n: 0) }') }],
    };
    expect(readViolations(part)).toEqual([tooLow, tooLow]);
  });

  test('with an error in a later part is no passed dry run', () => {
    const first = { errors: [{ message: 'Passed.', extensions: { code: 'DRY_RUN' } }], hasNext: true };
    const ending = (errors) => [first, { completed: [{ id: '0', errors }], hasNext: false }];
    expect([ending(undefined), ending([{ message: 'Failed.' }])].map(isPassedDryRun)).toEqual([true, false]);
  });
});

test("Relay's error for a response without data is read", async () => {
  const schema = applyValidation(buildSchema(typeDefs));
  const relayError = async (source) => {
    const { errors } = JSON.parse(JSON.stringify(await graphql({ schema, source })));
    const error = new Error('No data returned for operation `Must`');
    return Object.assign(error, { name: 'RelayNetwork', source: { errors, operation: {}, variables: {} } });
  };
  const errors = [await relayError('mutation { must(n: 0) }'), await relayError('mutation @dryRun { must(n: 1) }')];
  expect(errors.map((error) => readViolations(error))).toEqual([[tooLow], []]);
  expect(errors.map(isPassedDryRun)).toEqual([false, true]);
});

test.each([
  [undefined],
  ['text'],
  [new Error('Offline.')],
  [{ bodyText: '<html>' }],
  [{ errors: [{ message: 'x', extensions: { violations: [null, { path: 'a' }] } }] }],
  [{ errors: [{ message: 'x', extensions: { code: 'DRY_RUN' } }, { message: 'Failed.' }] }],
])('%j holds no violation and is no passed dry run', (source) => {
  expect([readViolations(source), isPassedDryRun(source)]).toEqual([[], false]);
});
