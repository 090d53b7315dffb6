import assert from 'node:assert/strict';
import * as runner from 'node:test';
import Fastify from 'fastify';
import { withConstraints } from 'graphql-verdict';
import { fr } from 'graphql-verdict/locales/fr';
import mercurius from 'mercurius';
import { checkExample, SIGN_UP } from '../../test/requests/example.cjs';
import { SDL, testRequests } from '../../test/requests/run.cjs';
import { authorize } from '../../test/requests/servers.cjs';
import { addValidation, errorFormatter } from './validation.js';

const { describe, test } = runner;

test('the example validates', () => checkExample('server.js', SIGN_UP));

function createApp(sdl, config, options) {
  const app = Fastify();
  addValidation(app, options);
  return app.register(mercurius, { schema: String(withConstraints(sdl, { dryRun: true })), errorFormatter, ...config });
}

for (const jit of [0, 1]) {
  describe(`with jit: ${jit}`, () => {
    testRequests(runner, async ({ resolvers, options }) => {
      const context = ({ headers }) => ({ user: headers['x-user'] });
      const app = createApp(SDL, { resolvers, context, subscription: true, jit }, { ...options, authorize });
      return { url: `${await app.listen({ host: '127.0.0.1', port: 0 })}/graphql`, stop: () => app.close() };
    });
  });
}

describe('the recipe', () => {
  const sdl = `
    input Login { name: String!, password: String }
    type Shelf { items(first: Int @positive): Int }
    type Query { sum(sizes: [Int]): Int, login(input: Login): Int, shelf: Shelf }`;
  const SUM = 'query ($sizes: [Int]) { sum(sizes: $sizes) }';
  const lines = ({ errors = [] }) =>
    errors.flatMap(({ message, extensions }) => extensions?.violations?.map((one) => one.propertyPath) ?? message);

  async function send(app, request) {
    const response = await app.inject({ method: 'POST', url: '/graphql', ...request });
    assert.doesNotMatch(response.body, /hunter2|"http"/);
    return [response.statusCode, ...[response.json()].flat().map(lines)];
  }

  test('explains a GET request', async () => {
    const query = { query: SUM, variables: '{"sizes":[1,"hunter2"]}' };
    assert.deepEqual(await send(createApp(sdl), { method: 'GET', query }), [400, ['sizes[1]']]);
  });

  test('explains each operation of a batch by its own variables', async () => {
    const body = [['hunter2'], [1], [1, 'hunter2']].map((sizes) => ({ query: SUM, variables: { sizes } }));
    const app = createApp(sdl, { allowBatchedQueries: true });
    assert.deepEqual(await send(app, { body }), [200, ['sizes[0]'], [], ['sizes[1]']]);
  });

  test('explains a persisted query', async () => {
    const app = createApp(sdl, { persistedQueryProvider: mercurius.persistedQueryDefaults.prepared({ sum: SUM }) });
    const body = { query: 'sum', persisted: true, variables: { sizes: 'hunter2' } };
    assert.deepEqual(await send(app, { body }), [400, ['sizes[0]']]);
  });

  for (const [name, body, path] of [
    ['a literal', { query: '{ sum(sizes: "hunter2") }' }, 'sizes[0]'],
    ['a variable', { query: SUM, variables: { sizes: ['hunter2'] } }, 'sizes[0]'],
  ]) {
    test(`explains ${name} before, at and after compilation`, async () => {
      const app = createApp(sdl, { jit: 1 });
      if (body.query === SUM) await send(app, { body: { query: SUM } });
      for (let count = 0; count < 3; count++) assert.deepEqual((await send(app, { body }))[1], [path]);
    });
  }

  test('does not run a dry run for real after jit has compiled another operation of its document', async () => {
    let saves = 0;
    const resolvers = { Mutation: { save: () => ++saves } };
    const app = createApp(`${sdl} type Mutation { save(n: Int @positive): Int }`, { resolvers, jit: 1 });
    const query = 'mutation Check @dryRun { save(n: 1) } mutation Save { save(n: 1) }';
    for (const operationName of ['Save', 'Save', 'Save', 'Check', 'Check', 'Check', 'Save'])
      await send(app, { body: { query, operationName } });
    assert.equal(saves, 4);
  });

  test('explains a null that shows only when its field runs', async () => {
    const query = 'query ($n: String = "a") { login(input: { name: $n, password: "hunter2" }) }';
    assert.deepEqual(await send(createApp(sdl), { body: { query, variables: { n: null } } }), [200, ['input.name']]);
  });

  test("leaves GraphQL's other errors alone", async () => {
    const [, errors] = await send(createApp(sdl), { body: { query: '{ sum(' } });
    assert.deepEqual(errors, ['Syntax Error: Expected Name, found <EOF>.']);
  });

  test('validates the arguments of a loader, in the language of the request', async () => {
    const loaders = { Shelf: { items: async (queries) => queries.map(({ params }) => params.first) } };
    const app = createApp(sdl, { resolvers: { Query: { shelf: () => ({}) } }, loaders }, { locales: [fr] });
    const body = { query: '{ shelf { good: items(first: 1) bad: items(first: 0) } }' };
    const ask = async (headers) => (await app.inject({ method: 'POST', url: '/graphql', body, headers })).json();
    const [english, french] = [await ask({}), await ask({ 'accept-language': 'fr' })];
    assert.deepEqual([french.data, lines(french)], [{ shelf: { good: 1, bad: null } }, ['first']]);
    assert.notEqual(french.errors[0].message, english.errors[0].message);
  });
});
