import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { graphql, graphqlSync } from 'graphql';
import {
  addWarnings,
  applyValidation,
  defineConstraint,
  defineTransform,
  validationPlugin,
  violationError,
} from 'graphql-verdict';
import { createValidator, length, range, trim } from 'graphql-verdict/engine';
import { useValidation } from 'graphql-verdict/envelop';
import { de } from 'graphql-verdict/locales/de';
import { mappingFromData } from 'graphql-verdict/mapping';
import { apollo, envelop, jit, startApollo, startYoga } from '../servers/support/transports';
import { brief } from '../support/server';
import { createApi, open, problemsOf, warningsIn } from './support';

const W = 'severity: "warning"';
const OFFER = `
  input Offer {
    name: String @length(min: 2) @length(min: 4, severity: "report")
    percent: Int @range(max: 100) @range(max: 50, ${W})
  }
  type Mutation { save(offer: Offer): Boolean }`;
const save = (offer) => `mutation { save(offer: ${offer}) }`;
const one = (rules, type = 'String', more = '') => `type Mutation { save(a: ${type} ${rules} ${more}): Boolean }`;

describe.each([
  ['Apollo', apollo],
  ['Yoga', envelop],
  ['graphql-jit', jit],
])('on %s', (_name, transport) => {
  test('a warning reaches the client and the resolver, in their language, and a report neither', async () => {
    const { send, calls, told } = await open(OFFER, { locales: [de] }, transport);
    const violation = {
      path: ['offer', 'percent'],
      propertyPath: 'offer.percent',
      code: 'TOO_HIGH',
      constraint: 'range',
      message: expect.stringContaining('höchstens 50'),
      params: { max: 50 },
      severity: 'warning',
    };
    expect(await send(save('{ name: "ab", percent: 60 }'), {}, { 'accept-language': 'de' })).toEqual({
      status: 200,
      data: { save: true },
      extensions: { warnings: [{ path: ['save'], violations: [violation] }] },
    });
    expect(calls.map(({ warnings }) => warnings)).toEqual([['offer.percent TOO_HIGH']]);
    expect(told()).toEqual(['Mutation.save reported, warning Offer.percent TOO_HIGH, report Offer.name TOO_SHORT']);
    expect(await send(save('{ name: "ab" }'))).toEqual({ status: 200, data: { save: true } });
  });

  test('warnings come with errors, with dry runs and once for each field of an atomic mutation', async () => {
    const { ask } = await open(OFFER, { atomic: true }, transport);
    const warned = ['save: offer.percent TOO_HIGH'];
    expect([
      await ask(save('{ name: "a", percent: 60 }')),
      await ask('mutation @dryRun { save(offer: { percent: 60 }) }'),
      await ask('mutation { first: save save(offer: { percent: 60 }) }'),
    ]).toEqual([
      [['save: offer.name TOO_SHORT'], warned],
      [['save: DRY_RUN'], warned],
      [[], warned],
    ]);
  });
});

test("a subscription's warnings come with its first event", async () => {
  const { stream, calls } = await open(`type Subscription { feed(size: Int @range(max: 9, ${W})): Boolean }`);
  expect((await stream('subscription { feed(size: 10) }')).map(warningsIn)).toEqual([['feed: size TOO_HIGH'], []]);
  expect(calls.map(({ warnings }) => warnings)).toEqual(Array(3).fill(['size TOO_HIGH']));
});

test('a deferred part has the warnings of its fields', async () => {
  const { schema } = createApi(`extend type Query { slow: Query, page(size: Int @range(max: 9, ${W})): Int }`);
  schema.getQueryType()!.getFields().slow.resolve = () => new Promise((resolve) => setTimeout(resolve, 20, {}));
  const { stream } = await startYoga({ schema, plugins: [useValidation(), useDeferStream()] });
  expect((await stream('{ ok ... @defer { slow { page(size: 10) } } }')).map(warningsIn)).toEqual([
    [],
    ['slow.page: size TOO_HIGH'],
  ]);
});

test("they are added to another plugin's list", async () => {
  const willSendResponse = async ({ response }) =>
    void (response.body.singleResult.extensions = { warnings: ['old'], cost: 1 });
  const plugins = [{ requestDidStart: async () => ({ willSendResponse }) }, validationPlugin({ onValidated() {} })];
  const { send } = await startApollo({ schema: createApi(OFFER).schema, plugins });
  const { extensions } = (await send(save('{ percent: 60 }'))) as any;
  expect(extensions).toEqual({ cost: 1, warnings: ['old', expect.objectContaining({ path: ['save'] })] });
});

test('without a plugin, addWarnings adds them once, and the request stays synchronous', () => {
  const schema = applyValidation(createApi(one(`@length(max: 1, ${W}) @email(${W})`)).schema, { bail: true });
  const contextValue = {};
  const result = addWarnings(graphqlSync({ schema, source: 'mutation { save(a: "ab") }', contextValue }), contextValue);
  expect([warningsIn(result), addWarnings({}, contextValue)]).toEqual([['save: a TOO_LONG, a INVALID_EMAIL'], {}]);
});

describe('beside errors', () => {
  const known = () => jest.fn((keys) => keys.map(() => ({})));

  test('a warning holds back no lookup, and shares its query', async () => {
    const users = known();
    const { ask } = await open(
      one(`@length(min: 9, ${W}) @notTaken(lookup: "users") @notTaken(lookup: "users", code: "KNOWN", ${W})`),
      { lookups: { users } },
    );
    expect([await ask('mutation { save(a: "kim") }'), users.mock.calls.length]).toEqual([
      [['save: a ALREADY_TAKEN'], ['save: a TOO_SHORT, a KNOWN']],
      1,
    ]);
  });

  test.each([
    ['its lookup', one(`@email @notTaken(lookup: "users", ${W})`), '"x"'],
    ['the rest under bail', one(`@email @length(min: 9, ${W})`, 'String', '@validate(bail: true)'), '"x"'],
    [
      'a later step',
      one(`@email(groups: "a") @length(min: 9, groups: "b", ${W})`, 'String', '@validate(sequence: ["a", "b"])'),
      '"x"',
    ],
    [
      'a rule that refers to it',
      one('@email', 'String', `, b: String @equalTo(refs: { value: "a" }, ${W})`),
      '"x", b: "y"',
    ],
  ])('an error holds back %s, also if that is a warning', async (_name, sdl, given) => {
    const users = known();
    const { ask } = await open(sdl, { lookups: { users } });
    expect([await ask(`mutation { save(a: ${given}) }`), users.mock.calls]).toEqual([
      [['save: a INVALID_EMAIL'], []],
      [],
    ]);
  });

  test('callbacks and providers run once, and groups from a callback reach the warnings', async () => {
    const [more, groups] = [jest.fn(() => ({ groups: 'extra' })), jest.fn(() => ['Default'])];
    const sdl = `input Box @groupProvider(name: "groups") { a: Int @callback(callback: "more") @positive(groups: "extra", ${W}) @negative(severity: "report") }
      type Mutation { save(box: Box): Boolean }`;
    const { ask } = await open(sdl, { callbacks: { more }, providers: { groups } });
    expect([await ask('mutation { save(box: { a: 0 }) }'), more.mock.calls.length, groups.mock.calls.length]).toEqual([
      [[], ['save: box.a TOO_LOW']],
      1,
      1,
    ]);
  });

  test('warnings have limits of their own', async () => {
    const { ask } = await open(one(`@positive(${W})`, '[Int]', ', b: [Int] @positive'), {
      limits: { maxViolations: 2, maxViolationsPerRequest: 3 },
    });
    expect(await ask('mutation { x: save(a: [0, 0, 0]) y: save(a: [0, 0], b: [0, 0]) z: save(a: [0]) }')).toEqual([
      ['y: b[0] TOO_LOW, b[1] TOO_LOW'],
      ['x: a[0] TOO_LOW, a[1] TOO_LOW, ...', 'y: a[0] TOO_LOW, ...'],
    ]);
  });

  test('a wrong type in JSON is only a warning to a warning', async () => {
    expect(await (await open(one(`@length(max: 3, ${W})`, 'JSON'))).ask('mutation { save(a: 5) }')).toEqual([
      [],
      ['save: a INVALID_TYPE'],
    ]);
  });

  test('a warning sees the stored record, which is loaded once', async () => {
    const rows = jest.fn((ids) => ids.map(() => ({ limit: 5 })));
    const sdl = `input Change @stored(lookup: "rows", key: "id") { id: ID, limit: Int @positive @expression(expression: "value >= stored.limit", ${W}) }
      type Mutation { save(change: Change): Boolean }`;
    const { ask } = await open(sdl, { lookups: { rows } });
    expect([await ask('mutation { save(change: { id: 1, limit: 3 }) }'), rows.mock.calls.length]).toEqual([
      [[], ['save: change.limit EXPRESSION_FAILED']],
      1,
    ]);
  });

  test('a caller whom authorize refuses gets no warnings, and is not refused for their sake', async () => {
    const users = known();
    const { ask, calls, told } = await open(one(`@notTaken(lookup: "users", ${W})`), {
      lookups: { users },
      authorize: () => false,
    });
    expect([await ask('mutation { save(a: "kim") }'), calls.length, users.mock.calls, told()]).toEqual([
      [[], []],
      1,
      [],
      [],
    ]);
  });
});

describe('a warning rule that', () => {
  const down = new Error('Down.');
  const sdl = one(`@callback(callback: "flaky", ${W}) @length(max: 1, ${W})`);

  test.each([
    [
      'throws',
      () => {
        throw down;
      },
      'Down.',
    ],
    ['rejects', () => Promise.reject(down), 'Down.'],
    ['hangs', () => new Promise(() => undefined), 'Validation did not finish within 30 ms.'],
  ])('%s fails no request and hides no other warning', async (name, flaky, message) => {
    const { ask, calls, events } = await open(sdl, { callbacks: { flaky }, limits: { timeout: 30 } });
    const warnings = name === 'hangs' ? 'save: a TOO_LONG, ...' : 'save: a TOO_LONG';
    expect([await ask('mutation { save(a: "ab") }'), calls.length]).toEqual([[[], [warnings]], 1]);
    expect(events).toMatchObject([{ outcome: 'failed', error: { message } }]);
  });

  test('throws is logged once if there is no observer', async () => {
    const { ask, logged } = await open(sdl, {
      callbacks: { flaky: () => Promise.reject(down) },
      onValidated: undefined,
    });
    await ask('mutation { x: save(a: "a") y: save(a: "a") }');
    expect(logged).toEqual(['A warning rule of Mutation.save has thrown. The call went on without it. Error: Down.']);
  });

  test('needs too many lookups, or is repeated too often, fails no request', async () => {
    const options = { lookups: { ids: (keys) => keys }, limits: { maxLookupKeys: 2, maxRepeatedInput: 5 } };
    const { ask, calls } = await open(one(`@exists(lookup: "ids", ${W})`, '[ID]'), options);
    expect(await ask('mutation { save(a: [1, 2, 3]) }')).toEqual([[], []]);
    expect([
      await ask('mutation ($a: [ID]) { x: save(a: $a) y: save(a: $a) }', { a: ['long enough'] }),
      calls.length,
    ]).toEqual([[[], []], 3]);
  });
});

test.each([
  [`@all(constraints: [{ email: {} }], ${W})`, '[String]', '["x"]', [], ['save: a[0] INVALID_EMAIL']],
  [
    `@sequentially(constraints: [{ email: {} }, { length: { min: 5 } }], ${W})`,
    'String',
    '"x"',
    [],
    ['save: a INVALID_EMAIL'],
  ],
  [`@atLeastOneOf(constraints: [{ email: {} }, { url: {} }], ${W})`, 'String', '"x"', [], ['save: a AT_LEAST_ONE_OF']],
  [
    `@collection(fields: { b: [{ positive: {} }], c: [] }, ${W})`,
    'JSON',
    '{ b: 0 }',
    [],
    ['save: a.b TOO_LOW, a.c MISSING_FIELD'],
  ],
  [
    `@when(expression: "true", constraints: [{ email: {} }, { length: { min: 5, severity: "error" } }], ${W})`,
    'String',
    '"x"',
    ['save: a TOO_SHORT'],
    ['save: a INVALID_EMAIL'],
  ],
  [`@length(max: 1, ${W})`, '[[String]]', '[["a"], null, [null, "ab"]]', [], ['save: a[2][1] TOO_LONG']],
])('%s', async (rules, type, given, errors, warnings) => {
  expect(await (await open(one(rules, type))).ask(`mutation { save(a: ${given}) }`)).toEqual([errors, warnings]);
});

test.each([
  ['code', { 'Mutation.save': { properties: { a: [length({ max: 1, severity: 'warning' })] } } }],
  [
    'a mapping file',
    mappingFromData({ 'Mutation.save': { properties: { a: [{ Length: { max: 1, severity: 'warning' } }] } } }),
  ],
])('a severity may come from %s', async (_name, mapping) => {
  expect(await (await open(one(''), { mappings: [mapping] })).ask('mutation { save(a: "ab") }')).toEqual([
    [],
    ['save: a TOO_LONG'],
  ]);
});

test("a constraint's own option `severity` stays its own", async () => {
  const options = { severity: { type: 'string', description: 'The level.' } } as const;
  const level = defineConstraint({
    name: 'level',
    description: 'A level.',
    options,
    messages: { NO: 'No.' },
    check: () => ({ code: 'NO' }),
  });
  expect(await (await open(one(`@level(${W})`), { constraints: [level] })).ask('mutation { save(a: "a") }')).toEqual([
    ['save: a NO'],
    [],
  ]);
});

test('outside a schema, validate gives the errors and warnings the warnings', async () => {
  const rules = [range({ max: 100 }), range({ max: 50, severity: 'warning' })];
  const validator = createValidator({ mappings: [{ Offer: { properties: { percent: rules } } }] });
  const both = async (value, options) => [
    brief(await validator.validate(value, options)),
    await validator.warnings(value, options),
  ];
  const warning = (path) => [expect.objectContaining({ path, params: { max: 50 }, severity: 'warning' })];
  expect([await both({ percent: 60 }, { type: 'Offer' }), await both(101, { constraints: rules })]).toEqual([
    [[], warning(['percent'])],
    [['TOO_HIGH'], warning([])],
  ]);
});

describe('start-up', () => {
  const tidy = defineConstraint({
    name: 'tidy',
    description: 'Tidy.',
    constraints: () => [trim(), length({ min: 1 })],
  });
  const shout = defineTransform({ name: 'shout', description: 'Shouts.', transform: (text) => text });

  test.each([
    ['@email(severity: "warn")', 'String', 'The option "severity" of email cannot be "warn".'],
    [`@tidy(${W})`, 'String', 'trim changes what the resolver gets, so it cannot be part of a warning.'],
    [
      `@atLeastOneOf(constraints: [{ email: { ${W} } }, { url: {} }])`,
      'String',
      'One alternative of atLeastOneOf cannot have a severity of its own',
    ],
    [`@collection(fields: { b: [{ required: { ${W} } }] })`, 'JSON', 'required cannot have a severity of its own'],
    [
      `@collection(fields: { b: [{ email: { severity: "error" } }] }, ${W})`,
      'JSON',
      'email has the severity "error", but the collection around it has "warning".',
    ],
    [`@valid(${W})`, 'Box', 'valid reports nothing that could be a warning.'],
  ])('refuses %s', (rules, type, cause) => {
    expect(problemsOf(`input Box { n: Int @positive } ${one(rules, type)}`, { constraints: [tidy] })).toEqual([
      expect.stringContaining(`Mutation.save(a:): ${cause}`),
    ]);
  });

  test('refuses a severity on a transform', () => {
    const mappings = [{ 'Mutation.save': { properties: { a: [shout({ severity: 'warning' })] } } }];
    expect(problemsOf(one(''), { mappings })).toEqual([
      'Mutation.save(a:): shout has no option "severity". A transform always runs, and reports nothing. Remove the option.',
    ]);
  });

  test('takes a default value that only a warning minds', () => {
    expect(problemsOf(one(`@positive(${W})`, 'Int = 0'))).toEqual([]);
  });

  test('warns of reports that nobody hears', async () => {
    expect((await open(OFFER, { onValidated: undefined, reportOnly: true })).logged).toEqual([
      expect.stringMatching(/^The rules with the severity "report" on Offer\.name do not run/),
      expect.stringMatching(/^With `reportOnly` and no `onValidated`/),
    ]);
  });
});

test('the last entry is marked when the budget has no room for the warnings of later fields', async () => {
  const sdl = 'type Mutation { save(n: Int @positive(severity: "warning")): Boolean }';
  const { send } = await open(sdl, { limits: { maxViolationsPerRequest: 2 } });
  const { extensions } = (await send('mutation { a: save(n: 0) b: save(n: 0) c: save(n: 0) }')) as any;
  expect(extensions.warnings.map(({ path, truncated }) => [path, truncated])).toEqual([
    [['a'], undefined],
    [['b'], true],
  ]);
});

test('violationError takes no wording from a warning or a report', async () => {
  const { schema } = createApi(`type Mutation {
    save(s: String @length(min: 77, severity: "report") @length(min: 9, severity: "warning") @length(min: 2)): Boolean
  }`);
  schema.getMutationType()!.getFields().save.resolve = (_source, _args, context, info) => {
    throw violationError({ path: 's', code: 'TOO_SHORT' }, { context, info });
  };
  applyValidation(schema, { onValidated() {} });
  const { errors } = await graphql({ schema, source: 'mutation { save(s: "abc") }', contextValue: {} });
  expect(errors?.[0].message).toBe('s: Use at least 2 characters.');
});
