import { ApolloServer } from '@apollo/server';
import { makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { stitchSchemas } from '@graphql-tools/stitch';
import { mapSchema } from '@graphql-tools/utils';
import { RenameTypes, wrapSchema } from '@graphql-tools/wrap';
import { execute, GraphQLError, graphql, parse, subscribe } from 'graphql';
import { applyMiddleware } from 'graphql-middleware';
import { createYoga } from 'graphql-yoga';
import {
  applyValidation,
  constraintTypeDefs,
  createConstraintTypeDefs,
  validationPlugin,
  violationError,
} from 'graphql-verdict';
import { positive } from 'graphql-verdict/engine';
import { problemsIn, schemaOf } from '../support/server';
import { createShop, FRENCH, SIGNUP, TAKEN } from './support/shop';
import { apollo, startApollo, verdicts } from './support/transports';

const run = async (schema, source, contextValue = {}) =>
  verdicts((await graphql({ schema, source, contextValue })) as any);

function collecting() {
  const warnings: string[] = [];
  return { warnings, onWarning: (text) => void warnings.push(text.replace('graphql-verdict: ', '')) };
}

function signedIn(resolve, source, args, context, info) {
  if (!context.user) throw new GraphQLError('Sign in.', { extensions: { code: 'SIGN_IN' } });
  return resolve(source, args, context, info);
}
const passOn = (resolve, ...call) => resolve(...call);

/** What stops a server with the plugin from starting. */
async function problemsOfServer(schema, options) {
  const error = await new ApolloServer({
    schema,
    plugins: [validationPlugin(options)],
    stopOnTerminationSignals: false,
  })
    .start()
    .catch((thrown) => thrown);
  return problemsIn(() => {
    if (error) throw error;
  });
}

describe('middleware', () => {
  function shielded() {
    const shop = createShop();
    const middleware = { Mutation: { signup: signedIn } };
    return { ...shop, schema: applyMiddleware(applyValidation(shop.schema, shop.options), middleware) };
  }

  test('stays in front with enforce: false, and the plugin still explains coercion and passes on the language', async () => {
    const shop = createShop();
    const options = { ...shop.options, locales: [FRENCH] };
    const { warnings, onWarning } = collecting();
    const schema = applyMiddleware(applyValidation(shop.schema, options), { Mutation: { signup: signedIn } });
    const { send } = await apollo(schema, { ...options, onWarning, enforce: false } as any);
    expect([verdicts(await send(SIGNUP, { input: TAKEN })), shop.users.mock.calls]).toEqual([['signup: SIGN_IN'], []]);
    const signed = await send(SIGNUP, { input: TAKEN }, { 'x-user': 'kim' });
    expect(verdicts(signed)).toEqual(['signup: input.email ALREADY_TAKEN']);
    const inFrench = async (query) => (await send(query, {}, { 'accept-language': 'fr' })).errors![0].message;
    expect([await inFrench('{ search(term: 1) }'), await inFrench('{ search(term: "a") }'), warnings]).toEqual([
      'term: Il faut un String.',
      'term: Trop court.',
      [],
    ]);
  });

  test('that a second application gets in front of is named', async () => {
    const { warnings, onWarning } = collecting();
    await apollo(shielded().schema, { onWarning });
    applyValidation(shielded().schema, { onWarning });
    const warning = expect.stringMatching(/^The resolvers of Mutation\.signup were wrapped .* `enforce: false`\.$/);
    expect(warnings).toEqual([warning, warning]);
  });

  test('that was applied first is named if a lookup could be probed', () => {
    const warningsWith = (more) => {
      const { schema, options } = createShop();
      const { warnings, onWarning } = collecting();
      applyValidation(applyMiddleware(schema, signedIn), { ...options, ...more, onWarning });
      return warnings;
    };
    expect(warningsWith({})).toEqual([expect.stringMatching(/ and 7 more run before graphql-middleware/)]);
    expect(warningsWith({ authorize: () => true })).toEqual([]);
  });

  test.each([
    ['alone', (schema) => applyMiddleware(schema, signedIn)],
    ['around another', (schema) => applyMiddleware(schema, signedIn, passOn)],
    ['after mapSchema', (schema) => applyMiddleware(mapSchema(schema, {}), signedIn)],
    ['after mergeSchemas', (schema) => applyMiddleware(mergeSchemas({ schemas: [schema] }), signedIn)],
  ])('%s keeps a stream from opening', async (_name, protect) => {
    const shop = createShop();
    const schema = protect(applyValidation(shop.schema, shop.options));
    const open = (room, user?) =>
      subscribe({
        schema,
        document: parse(`subscription { shelves(room: "${room}") { items } }`),
        contextValue: { user },
      }) as any;
    expect([verdicts(await open('ab')), verdicts(await open('a', 'kim')), shop.ran]).toEqual([
      ['shelves: SIGN_IN'],
      ['shelves: room TOO_SHORT'],
      [],
    ]);
    expect((await (await open('ab', 'kim')).next()).value).toEqual({ data: { shelves: { items: null } } });
  });
});

describe('enforce: false stops start-up', () => {
  const RULED = 'type Query { a(n: Int @positive): Int }';

  test('if no field is guarded', async () => {
    expect(await problemsOfServer(schemaOf(RULED), { enforce: false })).toEqual([
      'options: With `enforce: false` nothing would be validated, because no field of this schema is guarded. Call applyValidation first, or remove `enforce: false`.',
    ]);
  });

  test('if a field that came later has rules', async () => {
    const schemas = [applyValidation(schemaOf(RULED)), schemaOf('type Query { b(n: Int @positive): Int }')];
    expect(await problemsOfServer(mergeSchemas({ schemas }), { enforce: false })).toEqual([
      'Query.b: Its rules would not run, because it is not guarded. Call applyValidation on the schema that has it, or remove `enforce: false`.',
    ]);
  });

  test('if an option would have no effect', async () => {
    const mappings = [{ 'Query.a': { properties: { n: [positive()] } } }];
    const options = { enforce: false, authorize: () => false, mappings };
    expect(await problemsOfServer(applyValidation(schemaOf(RULED)), options)).toEqual([
      'options: With `enforce: false`, "authorize" would have no effect. Give it to applyValidation.',
      'options: With `enforce: false`, "mappings" would have no effect. Give it to applyValidation.',
    ]);
  });

  test('if a stitched schema would run a dry run for real', async () => {
    const { schema, options } = createShop();
    const stitched = stitchSchemas({ subschemas: [applyValidation(schema, options)] });
    expect(await problemsOfServer(stitched, { enforce: false })).toEqual([
      '@dryRun: A stitched schema does not forward it, so a subschema would run the mutation for real. Call applyValidation on the stitched schema too, or remove `enforce: false`.',
    ]);
    const { send } = await apollo(applyValidation(stitched, { onWarning() {} }), { enforce: false } as any);
    expect(verdicts(await send('mutation @dryRun { reset }'))).toEqual(['reset: DRY_RUN']);
  });

  test('if it is given as text', async () => {
    expect(await problemsOfServer(schemaOf(RULED), { enforce: 'false' })).toEqual([
      'options: "enforce" is no boolean. Give true or false.',
    ]);
  });
});

describe('merged schemas that were validated before', () => {
  function part(name, options, resolve: any = () => 1) {
    const sdl = `input ${name}Box { n: Int @positive }
      type Query { ${name}(id: ID @exists(lookup: "rows"), box: ${name}Box): Int }
      type Mutation { ${name}Reset: Int }`;
    const resolvers = { Query: { [name]: resolve } };
    const schema = makeExecutableSchema({ typeDefs: [constraintTypeDefs, sdl], resolvers });
    return applyValidation(schema, { lookups: { rows: (ids) => ids.map(() => ({})) }, onWarning() {}, ...options });
  }
  const merged = (...schemas) => mergeSchemas({ schemas });

  test.each([[[0, 1, 2]], [[2, 1, 0]]])('each keep their authorize, in the order %j', async (order) => {
    const parts = [
      part('staff', { authorize: () => false }),
      part('member', { authorize: () => true }),
      part('guest', {}),
    ];
    const query = '{ staff(id: 1) member(id: 1) guest(id: 1) }';
    const schema = () => merged(...order.map((index) => parts[index]));
    expect(verdicts(await (await apollo(schema())).send(query))).toEqual(['staff: FORBIDDEN']);
    expect(await run(applyValidation(applyValidation(schema())), query)).toEqual(['staff: FORBIDDEN']);
  });

  test('each keep their authorize for a field that only an atomic mutation checks', async () => {
    const schema = merged(part('staff', { authorize: () => false }), part('member', { authorize: () => true }));
    expect(await run(applyValidation(schema, { atomic: true }), 'mutation { memberReset staffReset }')).toEqual([
      'memberReset: NOT_EXECUTED',
      'staffReset: FORBIDDEN',
    ]);
  });

  test('each keep their lookups and settings', async () => {
    const empty = part('empty', { lookups: { rows: (ids) => ids.map(() => null) } });
    const schema = applyValidation(merged(empty, part('flat', { cascade: 'explicit' })));
    expect(await run(schema, '{ empty(id: 1, box: { n: 0 }) flat(id: 1, box: { n: 0 }) }')).toEqual([
      'empty: id NOT_FOUND, box.n TOO_LOW',
    ]);
  });

  test('each keep their wording in violationError', async () => {
    const gone = (_source, _args, context, info) =>
      violationError({ path: 'id', code: 'NOT_FOUND' }, { context, info });
    const parts = ['first', 'second'].map((name) => part(name, { messages: { NOT_FOUND: `Not in ${name}.` } }, gone));
    const { errors } = await graphql({ schema: applyValidation(merged(...parts)), source: '{ first second }' });
    expect(errors!.map(({ message }) => message)).toEqual(['id: Not in first.', 'id: Not in second.']);
  });

  test('give way to an authorize for the whole', async () => {
    const schema = merged(part('staff', { authorize: () => true }), part('guest', {}));
    expect(await run(applyValidation(schema, { authorize: () => false }), '{ staff(id: 1) guest(id: 1) }')).toEqual([
      'staff: FORBIDDEN',
      'guest: FORBIDDEN',
    ]);
  });

  test('name a field whose authorize depends on the order of merging', () => {
    const { warnings, onWarning } = collecting();
    const parts = [part('staff', { authorize: () => false }), part('member', { authorize: () => true })];
    applyValidation(merged(...parts, schemaOf('type Query { late(n: Int @positive): Int }')), { onWarning });
    expect(warnings).toEqual([expect.stringMatching(/^The merged schemas differ in `authorize`.*: Query\.late\. /)]);
  });
});

describe('a schema that delegates', () => {
  test.each([
    ['stitchSchemas', (schema) => stitchSchemas({ subschemas: [schema] })],
    ['wrapSchema', (schema) => wrapSchema({ schema })],
  ])('from %s names the nested fields that only the subschema can guard', (_name, delegate) => {
    const { schema, options } = createShop();
    const { warnings, onWarning } = collecting();
    applyValidation(delegate(schema), { ...options, onWarning });
    expect(warnings).toEqual([expect.stringMatching(/^The rules of Shelf\.items cannot keep invalid input from/)]);
  });

  test.each(['', 'check'])('keeps its rules under renamed types, with the prefix "%s"', async (prefix) => {
    const use = prefix ? '@checkLength' : '@length';
    const typeDefs = [
      createConstraintTypeDefs({ prefix }),
      `input Tag { text: String ${use}(min: 2) } type Query { add(tag: Tag): Int }`,
    ];
    const transforms = [new RenameTypes((name) => `Blog${name}`)];
    const schema = applyValidation(wrapSchema({ schema: makeExecutableSchema({ typeDefs }), transforms }));
    expect(schema.getType('BlogVerdictValue')).toBeDefined();
    expect(await run(schema, '{ add(tag: { text: "a" }) }')).toEqual(['add: tag.text TOO_SHORT']);
  });
});

test.each([{ locales: [FRENCH] }, { atomic: true }])(
  'a guarded resolver that is moved into another schema keeps its rules under %j',
  async (more) => {
    const shop = createShop();
    const { rename } = applyValidation(shop.schema, shop.options).getMutationType()!.getFields();
    const typeDefs = 'type Query { a: Int } type Mutation { rename(name: String): String }';
    const schema = makeExecutableSchema({ typeDefs, resolvers: { Mutation: { rename: rename.resolve! } } });
    const { send } = await apollo(schema, { ...more, onWarning() {} });
    expect(verdicts(await send('mutation { rename(name: "a") }'))).toEqual(['rename: name TOO_SHORT']);
  },
);

describe('a schema that Apollo loads later', () => {
  async function start(coreSupergraphSdl = '') {
    let listener;
    const publish = (sdl) => listener({ apiSchema: schemaOf(sdl), coreSupergraphSdl });
    const gateway = {
      onSchemaLoadOrUpdate: (given) => ((listener = given), () => undefined),
      load: async () => (publish('type Query { a(n: Int @positive): Int }'), { executor: null }),
      stop: async () => undefined,
    };
    const logged: string[] = [];
    const log = (text) => void logged.push(String(text));
    const logger = { debug() {}, info() {}, warn: log, error: log };
    return { ...(await startApollo({ gateway, logger, plugins: [validationPlugin()] })), publish, logged };
  }

  test('is validated by its own rules', async () => {
    const { send, publish, logged } = await start();
    publish('type Query { a(n: Int @negative): Int }');
    expect([verdicts(await send('{ x: a(n: 1) y: a(n: -1) }')), logged]).toEqual([['x: n TOO_HIGH'], []]);
  });

  test('with an invalid rule is logged, and a gateway keeps serving', async () => {
    const { send, publish, logged } = await start('supergraph');
    publish('type Query { a(n: Int @email): Int }');
    expect([verdicts(await send('{ a(n: "x") }')), logged.at(-1)]).toEqual([
      ['a: n INVALID_TYPE'],
      expect.stringContaining('Query.a(n:)'),
    ]);
  });

  test('is not served while a rule of it is invalid', async () => {
    const { send, publish, logged } = await start();
    publish('type Query { a(n: Int @email): Int }');
    const { status, data } = await send('{ a(n: 1) }');
    expect([status, data, logged.join()]).toEqual([500, undefined, expect.stringContaining('Query.a(n:)')]);
    publish('type Query { a(n: Int @positive): Int }');
    expect((await send('{ a(n: 1) }')).data).toEqual({ a: null });
  });
});

test("the plugin validates in Yoga's list too", async () => {
  const { schema, options } = createShop();
  const yoga = createYoga({ schema, plugins: [validationPlugin(options)] });
  await apollo(schema, { ...options, authorize: () => false });
  const response = await yoga.fetch('http://127.0.0.1/graphql?query={search(term:"a")}');
  expect(verdicts(await response.json())).toEqual(['search: term TOO_SHORT']);
  expect(() =>
    createYoga({ schema: schemaOf('type Query { a(n: Int @email): Int }'), plugins: [validationPlugin()] }),
  ).toThrow('Query.a(n:)');
});

test("Apollo's status400ForVariableCoercionErrors decides for variables, and not for literals", async () => {
  const { schema, options } = createShop();
  const logger = { debug() {}, info() {}, warn() {}, error() {} };
  const plugins = [validationPlugin(options)];
  const { send } = await startApollo({ schema, plugins, logger, status400ForVariableCoercionErrors: false });
  const answers = [await send('query ($t: String) { search(term: $t) }', { t: 1 }), await send('{ search(term: 1) }')];
  expect(answers.map((answer) => [answer.status, ...verdicts(answer)])).toEqual([
    [200, 'search: term INVALID_TYPE'],
    [400, 'search: term INVALID_TYPE'],
  ]);
});

test.each([undefined, { same: 'object' }])(
  'events whose payload is the root value %j are not validated again',
  async (rootValue) => {
    const schema = schemaOf('type Query { a: Int } type Subscription { closed(id: ID @exists(lookup: "rooms")): Int }');
    let isClosed = false;
    Object.assign(schema.getSubscriptionType()!.getFields().closed, {
      async *subscribe() {
        try {
          isClosed = true;
          yield* [rootValue, rootValue, rootValue];
        } finally {
          ended();
        }
      },
      resolve: () => 1,
    });
    const ended = jest.fn();
    applyValidation(schema, { lookups: { rooms: (ids) => ids.map(() => (isClosed ? null : {})) } });
    const request = { schema, document: parse('subscription { closed(id: 1) }'), contextValue: {}, rootValue };
    const stream = (await subscribe(request)) as any;
    const event = { data: { closed: 1 } };
    expect([(await stream.next()).value, (await stream.next()).value]).toEqual([event, event]);
    expect(verdicts((await execute(request)) as any)).toEqual(['closed: id NOT_FOUND']);
    await stream.return();
    expect(ended).toHaveBeenCalledTimes(1);
  },
);

test.each([
  ['Yoga, beside a key named extra', (request) => ({ request, extra: { tenant: 1 } })],
  ['Mercurius', (request) => ({ reply: { request } })],
])('the language is found on the context of %s', async (_name, contextOf) => {
  const { schema, options } = createShop();
  applyValidation(schema, { ...options, locales: [FRENCH] });
  const contextValue = contextOf({ headers: { 'accept-language': 'fr' } });
  const { errors } = await graphql({ schema, source: '{ search(term: "a") }', contextValue });
  expect(errors![0].message).toBe('term: Trop court.');
});
