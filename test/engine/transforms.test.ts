import { makeExecutableSchema } from '@graphql-tools/schema';
import { buildASTSchema, graphql, parse, subscribe } from 'graphql';
import { applyValidation, defineConstraint, defineTransform, withConstraints } from 'graphql-verdict';
import { collection, createValidator, length, trim, uppercase, valid, when } from 'graphql-verdict/engine';
import { generate, load } from '../codegen/support';
import { brief, problemsIn } from '../support/server';

const shout = jest.fn();
const loud = defineTransform({
  name: 'loud',
  description: 'Louder.',
  appliesTo: 'string',
  transform: (text) => shout(text),
});
const code = defineConstraint({
  name: 'bookingCode',
  description: 'A code.',
  constraints: () => [trim(), uppercase(), length({ max: 2 })],
});
beforeEach(() => shout.mockReset().mockImplementation((text) => `${text}!`));

function schemaOf(sdl, options = {}) {
  const schema = buildASTSchema(withConstraints(sdl, { constraints: [loud, code] }));
  return applyValidation(schema, { onWarning() {}, ...options });
}

/** The arguments that each resolver got, and the errors. */
async function run(schema, source, variableValues?) {
  const got = [];
  const record = (args) => got.push(args);
  const { errors = [] } = await graphql({ schema, source, variableValues, rootValue: { f: record, g: record } });
  return [...got, ...errors.map(({ message }) => message)];
}

test('a variable that feeds two arguments, and a default value, stay as they are', async () => {
  const schema = schemaOf(`input Note { text: String @loud, replies: [Note] }
    type Query { f(a: [String] @loud, b: [String], note: Note = { replies: [{ text: "d" }] }): Int }`);
  const expected = { a: ['x!'], b: ['x'], note: { replies: [{ text: 'd!' }] } };
  expect(await run(schema, 'query($v: [String]) { f(a: $v, b: $v) again: f(a: $v, b: $v) }', { v: ['x'] })).toEqual([
    expected,
    expected,
  ]);
});

test('a transform runs once in an atomic mutation of a schema that is validated twice', async () => {
  const schema = schemaOf(
    'type Query { ping: Int } type Mutation { f(a: String @loud @length(max: 2)): Int, g(a: String @loud): Int }',
  );
  applyValidation(schema, { atomic: true });
  expect(await run(schema, 'mutation { f(a: "a") g(a: "b") last: f(a: "c") }')).toEqual([
    { a: 'a!' },
    { a: 'b!' },
    { a: 'c!' },
  ]);
  expect(shout).toHaveBeenCalledTimes(3);
});

test('transforms run whatever the groups, the cascade and skip say', async () => {
  const schema = schemaOf(
    `input In { a: String @trim @length(max: 1, groups: ["other"]) }
    type Query { f(in: In): Int @validate(groups: ["other"]), g(in: In): Int @validate(skip: true) }`,
    { cascade: 'explicit' },
  );
  expect(await run(schema, '{ f(in: { a: " a" }) g(in: { a: " bb" }) }')).toEqual([
    { in: { a: 'a' } },
    { in: { a: 'bb' } },
  ]);
});

test('authorize, providers, references and a compound constraint see the transformed value', async () => {
  const seen = [];
  const schema = schemaOf(
    'type Query { f(a: String @bookingCode, b: String @equalTo(refs: { value: "a" })): Int @validate(provider: "p") }',
    {
      authorize: ({ args }) => seen.push(args.a),
      providers: { p: ({ a }) => seen.push(a) && 'Default' },
    },
  );
  expect([await run(schema, '{ f(a: " ab ", b: "AB") }'), seen]).toEqual([[{ a: 'AB', b: 'AB' }], ['AB', 'AB']]);
});

test('a subscription gets transformed arguments when it opens, and with each event', async () => {
  const schema = buildASTSchema(
    withConstraints('type Query { ping: Int } type Subscription { f(a: String @trim): String }'),
  );
  Object.assign(schema.getSubscriptionType().getFields().f, {
    async *subscribe(_source, { a }) {
      yield `<${a}>`;
    },
    resolve: (event, { a }) => `${event}<${a}>`,
  });
  const stream = await subscribe({ schema: applyValidation(schema), document: parse('subscription { f(a: " x ") }') });
  expect((await stream.next()).value).toEqual({ data: { f: '<x><x>' } });
});

test('a value in which nothing changes is not copied', async () => {
  const schema = schemaOf('scalar JSON input In { a: String @trim } type Query { f(in: In, json: JSON @trim): Int }');
  const json = { text: ' kept ' };
  expect((await run(schema, 'query($json: JSON) { f(json: $json) }', { json }))[0].json).toBe(json);
});

test.each([[undefined], [null], [5], [Promise.resolve('a')]])(
  'a transform that returns %p is a server error',
  async (result) => {
    shout.mockReturnValueOnce(result);
    expect(await run(schemaOf('type Query { f(a: String! @loud): Int }'), '{ f(a: "a") }')).toEqual([
      'The transform "loud" must return a value of type String!, and cannot be async.',
    ]);
  },
);

test('a default value is judged as it is transformed', () => {
  const problemsWith = (value) =>
    problemsIn(() => schemaOf(`type Query { f(a: String = "${value}" @trim @length(min: 1, max: 1)): Int }`));
  expect([problemsWith(' a '), problemsWith(' ')]).toEqual([
    [],
    [expect.stringContaining('The default value breaks length')],
  ]);
});

test.each([
  [
    'a: String! @emptyToNull',
    'emptyToNull gives null, which String! cannot be. Use notBlank to refuse an empty text, or make the type nullable.',
  ],
  [
    'a: [String!] @emptyToNull',
    'emptyToNull gives null, which String! cannot be. Use notBlank to refuse an empty text, or make the type nullable.',
  ],
  ['a: Int @trim', 'trim changes strings, but this is Int. Remove it.'],
  ['a: Kind @lowercase', 'lowercase changes strings, but this is Kind. Remove it.'],
  [
    'a: [String] @all(constraints: [{ trim: {} }])',
    'trim runs before every rule, so it cannot stand inside all. Put it on the field itself. On a list it changes each element.',
  ],
])('%s stops start-up', (argument, problem) => {
  expect(problemsIn(() => schemaOf(`enum Kind { A } type Query { f(${argument}): Int }`))).toEqual([
    `Query.f(a:): ${problem}`,
  ]);
});

test('emptyToNull in a @oneOf input, and groups on a transform, stop start-up', () => {
  const mappings = [{ By: { properties: { b: [trim({ groups: 'create' })] } } }];
  expect(
    problemsIn(() =>
      schemaOf('input By @oneOf { a: String @emptyToNull, b: String } type Query { f(by: By): Int }', { mappings }),
    ),
  ).toEqual([
    'By.a: emptyToNull gives null, which a member of a @oneOf input cannot be. Use notBlank to refuse an empty text.',
    'By.b: trim has no option "groups". A transform always runs, and reports nothing. Remove the option.',
  ]);
});

describe('outside a schema', () => {
  class Team {
    name = ' ab ';
    members = new Set();
    extra = { lead: { name: ' c ' } };
  }
  const validator = createValidator({
    mappings: [
      {
        Team: {
          properties: {
            name: [trim(), length({ max: 2 })],
            members: [valid(), valid()],
            extra: [collection({ fields: { lead: valid({ type: 'Person' }) } })],
          },
        },
        Person: { properties: { name: [loud(), length({ max: 3 })] } },
      },
    ],
  });

  test("rules see the transformed value, and the caller's object stays", async () => {
    const team = new Team();
    expect([brief(await validator.validate(team)), team]).toEqual([['extra.lead.name TOO_LONG'], new Team()]);
  });

  test('transform gives a copy of the same class, also of a cycle', () => {
    const team = new Team();
    team.members.add(team).add(new Team());
    const copy = validator.transform(team);
    expect([copy instanceof Team, copy.name, copy.extra, [...copy.members][1].name]).toEqual([
      true,
      'ab',
      { lead: { name: ' c !' } },
      'ab',
    ]);
  });

  test('a single value and its elements are transformed', async () => {
    const constraints = [trim(), length({ max: 1 })];
    expect([
      await validator.validate(' a ', { constraints }),
      validator.transform([' a', [' b']], { constraints }),
    ]).toEqual([[], ['a', ['b']]]);
  });
});

test.each([
  ['as SDL text', (text) => text],
  ['without descriptions', (text) => text.replace(/^".*\n/gm, '')],
])('a schema that is built again %s keeps its transforms', async (_how, change) => {
  const text = change(String(withConstraints('type Query { f(a: String @trim): Int }')));
  expect(await run(applyValidation(buildASTSchema(parse(text))), '{ f(a: " a") }')).toEqual([{ a: 'a' }]);
});

test("a schema's own @trim stays its own", async () => {
  const schema = schemaOf('directive @trim on ARGUMENT_DEFINITION type Query { f(a: String @trim @uppercase): Int }');
  expect(await run(schema, '{ f(a: " a") }')).toEqual([{ a: ' A' }]);
});

describe('an object that is reached twice', () => {
  const validator = createValidator({
    mappings: [
      {
        Node: { properties: { name: [trim(), length({ max: 1 })], next: [valid({ type: 'Node' })] } },
        Shouted: { properties: { name: [uppercase()] } },
        Pair: { properties: { a: [valid({ type: 'Node' })], b: [valid({ type: 'Shouted' })] } },
      },
    ],
  });
  const type = 'Node';

  test.each([
    ['the first', ' a ', 'b'],
    ['the second', 'a', ' b '],
  ])('in a cycle, where %s changes, is judged only as its copy', async (_name, first, second) => {
    const parent = { name: first, next: [] };
    parent.next.push({ name: second, next: parent }, { name: 'c', next: parent.next });
    const copy = validator.transform(parent, { type });
    expect([copy.name, copy.next[0].name]).toEqual(['a', 'b']);
    expect([copy.next[0].next === copy, copy.next[1].next === copy.next]).toEqual([true, true]);
    expect([parent.name, parent.next[0].name]).toEqual([first, second]);
    expect(await validator.validate(parent, { type })).toEqual([]);
  });

  test('in a cycle without changes is not copied', () => {
    const node = { name: 'a', next: null };
    node.next = node;
    expect(validator.transform(node, { type })).toBe(node);
  });

  test('as two types gets the transforms of each', () => {
    const shared = { name: ' a' };
    expect(validator.transform({ a: shared, b: shared }, { type: 'Pair' })).toEqual({
      a: { name: 'a' },
      b: { name: ' A' },
    });
  });
});

describe('an object that may be one of two types', () => {
  const either = when({
    expression: 'true',
    constraints: [valid({ type: 'Card' })],
    otherwise: [valid({ type: 'Bank' })],
  });
  const start = (Card) =>
    createValidator({
      mappings: [
        {
          Payment: { properties: { name: [trim()] } },
          Card,
          Bank: { extends: 'Payment' },
          Order: { properties: { by: [either] } },
        },
      ],
    });
  const properties = { name: [uppercase()] };

  test.each([
    ['that both inherit', { extends: 'Payment' }, 'a'],
    ['of the one that extends the other', { extends: 'Bank', properties }, 'A'],
  ])('gets the transforms %s', (_name, Card, name) =>
    expect(start(Card).transform({ by: { name: ' a' } }, { type: 'Order' })).toEqual({ by: { name } }),
  );

  test('stops start-up if their transforms differ', () =>
    expect(problemsIn(() => start({ extends: 'Payment', properties }))).toEqual([
      expect.stringMatching(/^Order.by: It may be Card or Bank, whose transforms differ/),
    ]));
});

test('a transform that fails on a default value stops start-up with the place', () => {
  shout.mockReturnValue(5);
  expect(problemsIn(() => schemaOf('type Query { f(a: String = "a" @loud): Int }'))).toEqual([
    expect.stringMatching(/^Query.f\(a:\): A transform fails on the default value .*"loud" must return/),
  ]);
});

describe('on an enum with internal values', () => {
  const next = defineTransform({ name: 'next', description: 'The next size.', transform: (size: any) => size + 1 });
  const sizes = () => {
    const typeDefs = withConstraints(
      'enum Size { S M } input Pick { size: Size @next @equalTo(value: "M") } type Query { f(a: Pick): Int }',
      { constraints: [next] },
    );
    const resolvers = { Size: { S: 1, M: 2 }, Query: { f: (_source, { a }) => a.size } };
    return applyValidation(makeExecutableSchema({ typeDefs, resolvers }));
  };

  test('a transform gives one of them, and nothing else', async () => {
    const { data, errors } = await graphql({
      schema: sizes(),
      source: '{ s: f(a: { size: S }) m: f(a: { size: M }) }',
    });
    expect([data, errors.map(({ message }) => message)]).toEqual([
      { s: 2, m: null },
      [expect.stringContaining('must return a value of type Size')],
    ]);
  });

  test('a form leaves it to the server', () => {
    const code = generate(sizes(), '', {
      serverOptions: { constraints: [next] },
      importConstraints: { next: './own' },
    });
    expect(load(code, { './own': { next } }).PickSchema['~standard'].validate({ size: 'S' })).toEqual({
      value: { size: 'S' },
    });
  });
});
