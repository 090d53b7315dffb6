import { makeExecutableSchema } from '@graphql-tools/schema';
import { buildSchema, execute, GraphQLError, parse, subscribe } from 'graphql';
import { applyValidation, constraintTypeDefs, validationPlugin, violationError } from 'graphql-verdict';
import { createShop, FRENCH, GOOD, SIGNUP, TAKEN } from './support/shop';
import { apollo, startApollo, STREAMING, TRANSPORTS, verdicts, webSocket, yoga } from './support/transports';

describe.each(TRANSPORTS)('%s', (_name, start) => {
  test('gives the whole error, with no value and no stack trace, and runs no resolver', async () => {
    const { schema, options, ran } = createShop();
    const { send } = await start(schema, options);
    const { status = 200, ...body } = await send(SIGNUP, { input: { ...TAKEN, password: 'hunter2' } });
    const at = (name: string) => ({
      path: ['input', name],
      propertyPath: `input.${name}`,
      message: expect.any(String),
    });
    expect(body).toEqual({
      data: { signup: null },
      errors: [
        {
          message: 'input.email: This is already taken. (and 1 more)',
          locations: [{ line: 1, column: 30 }],
          path: ['signup'],
          extensions: {
            code: 'BAD_USER_INPUT',
            violations: [
              { ...at('email'), code: 'ALREADY_TAKEN', constraint: 'notTaken', params: {} },
              { ...at('password'), code: 'TOO_SHORT', constraint: 'length', params: { min: 12 } },
            ],
          },
        },
      ],
    });
    expect(JSON.stringify(body)).not.toMatch(/hunter2|taken@/);
    expect([status, ran]).toEqual([200, []]);
    expect((await send(SIGNUP, { input: GOOD })).data).toEqual({ signup: 'done' });
  });

  test('validates queries and nested fields', async () => {
    const { schema, options } = createShop();
    const answer = await (await start(schema, options)).send('{ search(term: "a") shelves { items(first: 0) } }');
    expect(verdicts(answer)).toEqual([
      'search: term TOO_SHORT',
      'shelves.0.items: first TOO_LOW',
      'shelves.1.items: first TOO_LOW',
    ]);
  });

  test.each([
    ['false', () => false, 'FORBIDDEN'],
    ['undefined', () => undefined, 'FORBIDDEN'],
    ['null', async () => null, 'FORBIDDEN'],
    ['an error', () => Promise.reject(new GraphQLError('Who?', { extensions: { code: 'WHO' } })), 'WHO'],
  ])('authorize refuses with %s before any lookup', async (_how, refuse, code) => {
    const { schema, options, ran, users } = createShop();
    const { send } = await start(schema, { ...options, authorize: ({ context }) => (context.user ? true : refuse()) });
    expect(verdicts(await send(SIGNUP, { input: TAKEN }))).toEqual([`signup: ${code}`]);
    expect([users.mock.calls, ran]).toEqual([[], []]);
    expect(verdicts(await send(SIGNUP, { input: TAKEN }, { 'x-user': 'ann' }))).toEqual([
      'signup: input.email ALREADY_TAKEN',
    ]);
  });

  test('no refusal has a stack trace', async () => {
    const { schema, options } = createShop();
    const authorize = ({ info }: any) => info.fieldName !== 'search';
    const { send } = await start(schema, { ...options, authorize, limits: { maxLookupKeys: 1 } });
    const answers = [
      await send('{ search(term: "ab") users(emails: ["a", "b"]) }'),
      await send('mutation @dryRun { reset }'),
      await send('mutation @dryRun { reset rename(name: "") }'),
    ];
    expect(answers.flatMap(({ errors }) => errors!.map(({ extensions }) => extensions))).toEqual([
      { code: 'FORBIDDEN' },
      { code: 'TOO_MANY_LOOKUPS' },
      { code: 'DRY_RUN' },
      { code: 'NOT_EXECUTED' },
      { code: 'BAD_USER_INPUT', violations: [expect.anything()] },
    ]);
  });

  test('violationError gives what validation would have given', async () => {
    const { schema, options } = createShop();
    schema.getMutationType()!.getFields().signup.resolve = (_source, _args, context, info) => {
      throw violationError({ path: 'input.email', code: 'ALREADY_TAKEN' }, { context, info });
    };
    const { send } = await start(schema, options);
    const raced = await send(SIGNUP, { input: GOOD });
    expect(verdicts(raced)).toEqual(['signup: input.email ALREADY_TAKEN']);
    expect(raced).toEqual(await send(SIGNUP, { input: TAKEN }));
  });

  test('concurrent requests keep their own context, locale, loaders and violations', async () => {
    const { schema, users } = createShop();
    const names = Array.from({ length: 12 }, (_, index) => `user${index}`);
    const everyoneWaits = gate(names.length);
    users.mockImplementation(async (keys, { context }) => {
      await everyoneWaits();
      return keys.map((key) => (key === context.user ? {} : null));
    });
    const isFrench = (name: string) => names.indexOf(name) % 2 === 0;
    const { send } = await start(schema, {
      lookups: { users },
      locales: [{ tag: 'fr', messages: { NOT_FOUND: 'Introuvable.' } }],
      locale: ({ user }) => (isFrench(user) ? 'fr' : 'en'),
      limits: { maxViolationsPerRequest: names.length, maxLookupKeys: names.length },
    });
    const query = `{ users(emails: ${JSON.stringify(names)}) }`;
    const answers = await Promise.all(names.map((name) => send(query, {}, { 'x-user': name })));
    expect(
      answers.map(({ errors }) => errors![0].extensions.violations.map(({ path, message }: any) => [path[1], message])),
    ).toEqual(
      names.map((name) =>
        names.flatMap((other, index) =>
          other === name ? [] : [[index, isFrench(name) ? 'Introuvable.' : 'Choose an existing entry.']],
        ),
      ),
    );
    expect(users.mock.calls.map(([keys]) => keys)).toEqual(names.map(() => names));
  });
});

/** Holds every caller until `count` have come. */
function gate(count: number) {
  const waiting: (() => void)[] = [];
  return () =>
    new Promise<void>((resolve) => {
      if (waiting.push(resolve) === count) for (const release of waiting) release();
    });
}

describe.each(STREAMING)('a subscription on %s', (_name, start) => {
  test('is refused before its stream opens', async () => {
    const { schema, options, ran } = createShop();
    const { stream } = await start(schema, {
      ...options,
      httpStatus: 422,
      authorize: ({ args }) => args.room !== 'vip',
    });
    const [invalid, ...more] = await stream('subscription { shelves(room: "a") { items } }');
    expect([verdicts(invalid), more]).toEqual([['shelves: room TOO_SHORT'], []]);
    expect(Object.keys(invalid.errors![0].extensions)).toEqual(['code', 'violations']);
    expect((await stream('subscription { shelves(room: "vip") { items } }')).map(verdicts)).toEqual([
      ['shelves: FORBIDDEN'],
    ]);
    expect(ran).toEqual([]);
  });

  test('is checked once, and its nested fields with a fresh budget for each event', async () => {
    const { schema, options } = createShop();
    const authorize = jest.fn((_call: any) => true);
    const { stream } = await start(schema, { ...options, authorize, limits: { maxViolationsPerRequest: 1 } });
    const events = await stream('subscription { shelves(room: "ab") { items(first: 0) } }');
    expect(events.map(verdicts)).toEqual([['shelves.items: first TOO_LOW'], ['shelves.items: first TOO_LOW']]);
    expect(authorize.mock.calls.map(([{ info }]) => info.fieldName)).toEqual(['shelves', 'items', 'items']);
  });
});

test('a subscription sent to Apollo over HTTP is validated', async () => {
  const { schema, options } = createShop();
  const answer = await (await apollo(schema, options)).send('subscription { shelves(room: "a") { items } }');
  expect(verdicts(answer)).toEqual(['shelves: room TOO_SHORT']);
});

test('an open stream does not admit a request that shares its context and document', async () => {
  const { schema, options } = createShop();
  const document = parse('subscription ($room: String) { shelves(room: $room) { items } }');
  const args = { schema: applyValidation(schema, options), document, contextValue: {} };
  await subscribe({ ...args, variableValues: { room: 'ab' } });
  expect(verdicts((await execute({ ...args, variableValues: { room: 'a' } })) as any)).toEqual([
    'shelves: room TOO_SHORT',
  ]);
});

test.each(Object.entries({ apollo, yoga, webSocket }))('%s follows Accept-Language', async (_name, start) => {
  const { schema, options } = createShop();
  const { send } = await start(schema, { ...options, locales: [FRENCH] });
  const messageIn = async (language: string) =>
    (await send('{ tags(names: ["a", "b"]) }', {}, { 'accept-language': language })).errors![0].message;
  expect(await messageIn('da, fr-CA;q=0.8, en;q=0.5')).toBe('names[0]: Trop court. (et 1 de plus)');
  expect(await messageIn('da')).toBe('names[0]: Use at least 2 characters. (and 1 more)');
});

test.each(Object.entries({ apollo, yoga }))('%s answers violations with httpStatus', async (_name, start) => {
  const { schema, options } = createShop();
  const { send } = await start(schema, { ...options, httpStatus: 422 });
  const { status, errors } = await send('{ search(term: "a") }');
  expect([status, Object.keys(errors![0].extensions)]).toEqual([422, ['code', 'violations']]);
  expect((await send('{ search(term: "ab") }')).status).toBe(200);
});

describe('a schema without any rule', () => {
  const warning = [[expect.stringContaining('The schema has no rules, so nothing is validated.')]];

  test("is reported to Apollo's logger", async () => {
    const logger = { debug() {}, info() {}, error() {}, warn: jest.fn() };
    await startApollo({
      typeDefs: [constraintTypeDefs, 'type Query { a: Int }'],
      logger,
      plugins: [validationPlugin()],
    });
    expect(logger.warn.mock.calls).toEqual(warning);
  });

  test('is reported once by applyValidation', () => {
    const onWarning = jest.fn();
    applyValidation(applyValidation(buildSchema('type Query { a(b: Int): Int }'), { onWarning }), { onWarning });
    expect(onWarning.mock.calls).toEqual(warning);
  });
});

test("the server's own fieldResolver still resolves a field with rules", async () => {
  const typeDefs = [constraintTypeDefs, 'type Query { a(b: Int @positive): Int }'];
  const fieldResolver = () => 7;
  const plugins = [validationPlugin({ fieldResolver })];
  const { send } = await startApollo({ schema: makeExecutableSchema({ typeDefs }), fieldResolver, plugins });
  expect((await send('{ a(b: 1) }')).data).toEqual({ a: 7 });
});
