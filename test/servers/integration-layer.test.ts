import { GraphQLError, graphql, parse, subscribe } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { listenToApolloRequest } from '../../src/graphql/apollo-listener';
import { guardSchema } from '../../src/graphql/enforce/apply';
import { afterDeferredCheck, runDeferredCheck } from '../../src/graphql/enforce/stages';
import { attach } from '../../src/graphql/schema/attached';
import { createShop, FRENCH, TAKEN } from './support/shop';
import { apollo, startApollo, verdicts } from './support/transports';

function signedIn({ context }) {
  if (!context.user) throw new GraphQLError('Sign in.', { extensions: { code: 'SIGN_IN' } });
  return true;
}

/** A framework that checks access inside each mutation and subscription, and has the rules run after that. */
function createFramework(more = {}) {
  const shop = createShop();
  const fields = [shop.schema.getMutationType(), shop.schema.getSubscriptionType()].flatMap((type) =>
    Object.values(type!.getFields()),
  );
  for (const field of fields) {
    const key = field.subscribe ? 'subscribe' : 'resolve';
    const handler = afterDeferredCheck(field[key]!);
    field[key] = (source, args, context, info) =>
      (field.name === 'reset' || signedIn({ context })) && handler(source, args, context, info);
    if (field.name !== 'reset') attach(field, { authorizeAhead: signedIn });
  }
  const defers = (coordinate) => /^(Mutation|Subscription)\./.test(coordinate);
  const validator = guardSchema(shop.schema, { ...shop.options, ...more }, { defers });
  const run = async (source, user?) =>
    verdicts((await graphql({ schema: shop.schema, source, contextValue: { user } })) as any);
  return { ...shop, validator, run };
}

const SIGNUP_TAKEN = `signup(input: { email: "${TAKEN.email}", password: "${TAKEN.password}" })`;

describe('a deferred check', () => {
  test("runs after the framework's access check", async () => {
    const { run, users, ran } = createFramework();
    expect([await run(`mutation { ${SIGNUP_TAKEN} }`), users.mock.calls]).toEqual([['signup: SIGN_IN'], []]);
    expect(await run(`mutation { ${SIGNUP_TAKEN} }`, 'kim')).toEqual(['signup: input.email ALREADY_TAKEN']);
    expect([await run('mutation { rename(name: "ab") }', 'kim'), ran]).toEqual([[], ['rename']]);
  });

  test('leaves the other fields to their wrappers', async () => {
    expect(await createFramework().run('{ search(term: "a") }')).toEqual(['search: term TOO_SHORT']);
  });

  test('refuses a subscription before its stream opens', async () => {
    const { schema, ran } = createFramework();
    const document = parse('subscription { shelves(room: "a") { items } }');
    const open = async (user?) => verdicts((await subscribe({ schema, document, contextValue: { user } })) as any);
    expect([await open(), await open('kim'), ran]).toEqual([['shelves: SIGN_IN'], ['shelves: room TOO_SHORT'], []]);
  });

  test.each([
    ['an atomic mutation', 'mutation', { atomic: true }],
    ['a dry run', 'mutation @dryRun', {}],
  ])('authorises the later fields of %s before their rules', async (_name, operation, options) => {
    const { run, users, ran } = createFramework(options);
    const source = `${operation} { reset ${SIGNUP_TAKEN} }`;
    expect([await run(source), users.mock.calls]).toEqual([['reset: NOT_EXECUTED', 'signup: SIGN_IN'], []]);
    expect([await run(source, 'kim'), ran]).toEqual([['reset: NOT_EXECUTED', 'signup: input.email ALREADY_TAKEN'], []]);
  });

  test('stays deferred when the plugin is added', async () => {
    const { send } = await apollo(createFramework().schema);
    const query = 'mutation { rename(name: "a") }';
    expect(verdicts(await send(query))).toEqual(['rename: SIGN_IN']);
    expect(verdicts(await send(query, {}, { 'x-user': 'kim' }))).toEqual(['rename: name TOO_SHORT']);
  });

  test('refuses again when the framework retries', async () => {
    const { schema, options } = createShop();
    const attempt = async (info) => {
      const refusal = await runDeferredCheck(info);
      if (refusal) throw refusal.error;
    };
    schema.getQueryType()!.getFields().search.resolve = (_source, _args, _context, info) =>
      attempt(info).catch(() => attempt(info).then(() => 'ran'));
    guardSchema(schema, options, { defers: () => true });
    expect(verdicts((await graphql({ schema, source: '{ search(term: "a") }' })) as any)).toEqual([
      'search: term TOO_SHORT',
    ]);
  });
});

test("Apollo's listener alone explains coercion errors and passes on the language", async () => {
  const { schema, validator } = createFramework({ locales: [FRENCH] });
  const plugin = { requestDidStart: (request) => listenToApolloRequest(request, { validator, enforces: false }) };
  const { send } = await startApollo({ schema, plugins: [plugin] });
  const message = async (query) => (await send(query, {}, { 'accept-language': 'fr' })).errors![0].message;
  expect([await message('{ search(term: 1) }'), await message('{ search(term: "a") }')]).toEqual([
    'term: Il faut un String.',
    'term: Trop court.',
  ]);
});

test('two validated schemas in one execution keep their lookups of one name apart', async () => {
  const [first, second] = [createShop(), createShop()];
  applyValidation(first.schema, first.options);
  applyValidation(second.schema, { lookups: { users: (emails) => emails.map(() => null) } });
  const [own, foreign] = [first, second].map(({ schema }) => schema.getQueryType()!.getFields());
  own.tags.resolve = (source, { names }, context, info) =>
    foreign.users.resolve!(source, { emails: names }, context, info);
  const source = `{ users(emails: "${TAKEN.email}") tags(names: "${TAKEN.email}") }`;
  expect(verdicts((await graphql({ schema: first.schema, source })) as any)).toEqual(['tags: emails[0] NOT_FOUND']);
});
