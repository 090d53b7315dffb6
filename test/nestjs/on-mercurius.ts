import assert from 'node:assert/strict';
import { MercuriusDriver } from '@nestjs/mercurius';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { SDL, testRequests } from '../requests/run.cjs';
import { REQUESTS } from '../requests/table.cjs';
import { codeFirst, schemaFirst } from './cinema';
import { serve, start } from './server';

const onMercurius = (options) => ({
  adapter: new FastifyAdapter(),
  graphql: {
    driver: MercuriusDriver,
    plugins: [],
    subscription: true,
    context: (request) => ({ user: request.headers?.['x-user'] }),
    ...options,
  },
});

// Only the Apollo drivers turn GraphQL's own errors into violations.
const requests = REQUESTS.filter(({ name }) => !name.includes('of the wrong type'));

for (const [name, resolverOf, graphql] of [
  ['code-first', codeFirst, {}],
  ['schema-first', schemaFirst, { typeDefs: SDL }],
] as const) {
  describe(`${name} on Mercurius`, () => {
    testRequests(
      { test, before: beforeAll, after: afterAll },
      ({ resolvers, options }) =>
        start({ providers: [resolverOf(resolvers)], verdict: options, ...onMercurius(graphql) }),
      { requests },
    );
  });
}

test("Mercurius's resolvers and loaders are validated", async () => {
  const { faults } = await serve(
    onMercurius({
      typeDefs: 'type Query { page(n: Int @positive): Page } type Page { lines(n: Int @positive): Int }',
      resolvers: { Query: { page: () => ({}) } },
      loaders: { Page: { lines: async (queries) => queries.map(() => 1) } },
    }),
  );
  assert.deepEqual(await faults('{ page(n: 1) { lines(n: 1) } }'), []);
  assert.deepEqual(await faults('{ page(n: 0) { lines } }'), ['n TOO_LOW']);
  assert.deepEqual(await faults('{ page { lines(n: 0) } }'), ['n TOO_LOW']);
});

test('warnings and skipped rows reach the response, and reportOnly leaves it to onValidated', async () => {
  const events = [];
  const { send } = await serve({
    verdict: {
      reportOnly: ({ coordinate }) => coordinate === 'Query.loose',
      onValidated: ({ outcome }) => events.push(outcome),
    },
    ...onMercurius({
      typeDefs: `
        type Query {
          keep(rows: [Int!]! @skipInvalid @positive, n: Int @positive(severity: "warning")): [Int]
          loose(n: Int @positive): Int
        }`,
      resolvers: {
        Query: { keep: (_root, { rows }) => rows, loose: (_root, { n }) => n },
      },
      hooks: { onResolution: async (result) => void (result.extensions = { ...result.extensions, own: true }) },
    }),
  });
  const warnedOf = ({ extensions }) =>
    extensions.warnings.flatMap(({ violations }) => violations.map((one) => one.propertyPath));
  const kept = await send('{ keep(rows: [1, 0, 2], n: 0) }');
  assert.deepEqual([kept.data.keep, warnedOf(kept), kept.extensions.own], [[1, 2], ['rows[1]', 'n'], true]);
  assert.deepEqual(await send('{ loose(n: 0) }'), { data: { loose: 0 }, extensions: { own: true } });
  assert.deepEqual(events, ['passed', 'reported']);
});
