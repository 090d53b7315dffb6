import { inspect } from 'node:util';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { GraphQLError, GraphQLScalarType } from 'graphql';
import { constraintTypeDefs, validationPlugin } from 'graphql-verdict';
import { FRENCH } from './support/shop';
import { envelop, startApollo, verdicts } from './support/transports';

const SDL = `
  scalar JSON
  scalar Card
  scalar Pin
  enum Role { ADMIN GUEST }
  input Login { name: String! @length(min: 2), password: String!, age: Int, role: Role, tags: [String!], card: Card }
  input Key @oneOf { id: ID, name: String }
  input Tree { child: Tree, size: Int }
  type Shelf { items(first: Int): Int }
  type Query {
    login(input: Login!): String
    logins(inputs: [Login!]): String
    find(key: Key): String
    unlock(pin: Pin): String
    count(size: Int! = 1): String
    sum(sizes: [Int]): String
    tree(root: Tree): String
    json(value: JSON): String
    shelves: [Shelf]
  }
`;

async function open(options = {}, config: any = {}) {
  const parseCard = jest.fn((value: unknown) => {
    if (value === 'valid') return value;
    throw new TypeError(`${value} is no card.`);
  });
  const parsePin = (value: unknown) => {
    throw new GraphQLError(`${value} is no PIN.`, { extensions: { code: 'BAD_PIN', value } });
  };
  const resolvers = {
    Card: new GraphQLScalarType({ name: 'Card', parseValue: parseCard }),
    Pin: new GraphQLScalarType({ name: 'Pin', parseValue: parsePin }),
  };
  const logged: string[] = [];
  const didEncounterErrors = async ({ errors }: any) => {
    for (const error of errors)
      logged.push(inspect([error.message, error.stack, error.extensions, error.originalError]));
  };
  const logger = { requestDidStart: async () => ({ didEncounterErrors }) };
  const schema = makeExecutableSchema({ typeDefs: [constraintTypeDefs, SDL], resolvers });
  const client = await startApollo({ schema, plugins: [validationPlugin(options), logger], ...config });
  return { ...client, logged, parseCard, schema };
}

const LOGIN = 'query ($in: Login!) { login(input: $in) }';
const SECRET = { name: 'ann', password: 'hunter2' };

test('a variable gives the whole error', async () => {
  const { send } = await open();
  const violation = (name: string, code: string, message: string, params = {}) => ({
    path: ['input', name],
    propertyPath: `input.${name}`,
    code,
    constraint: 'type',
    message,
    params,
  });
  expect(await send(LOGIN, { in: { password: 'hunter2', age: 'old', role: 'KING', extra: 1 } })).toEqual({
    status: 400,
    errors: [
      {
        message: 'input.name: This field is required. (and 3 more)',
        locations: [{ line: 1, column: 23 }],
        path: ['login'],
        extensions: {
          code: 'BAD_USER_INPUT',
          violations: [
            violation('name', 'MISSING_FIELD', 'This field is required.'),
            violation('age', 'INVALID_TYPE', 'Enter a whole number.', { type: ['Int'] }),
            violation('role', 'NO_SUCH_CHOICE', 'Choose one of the allowed values.'),
            violation('extra', 'NO_SUCH_FIELD', 'Remove this field.'),
          ],
        },
      },
    ],
  });
});

test.each<[string, string, object, string[]]>([
  [
    'a literal',
    '{ login(input: { password: "hunter2", age: "hunter2", role: hunter2, extra: "hunter2" }) }',
    {},
    ['login: input.name MISSING_FIELD, input.age INVALID_TYPE, input.role NO_SUCH_CHOICE, input.extra NO_SUCH_FIELD'],
  ],
  ['a list literal for an object', '{ login(input: [{ password: "hunter2" }]) }', {}, ['login: input INVALID_TYPE']],
  ['a list variable for an object', LOGIN, { in: [SECRET] }, ['login: input INVALID_TYPE']],
  ['a missing variable', LOGIN, {}, ['login: input MISSING_FIELD']],
  ['a missing argument', '{ login }', {}, ['login: input MISSING_FIELD']],
  ['a null variable', LOGIN, { in: null }, ['login: input INVALID_TYPE']],
  ['a null literal', '{ login(input: null) }', {}, ['login: input INVALID_TYPE']],
  ['a null element', LOGIN, { in: { ...SECRET, tags: ['a', null] } }, ['login: input.tags[1] INVALID_TYPE']],
  ['one value for a list', LOGIN, { in: { ...SECRET, tags: 5 } }, ['login: input.tags[0] INVALID_TYPE']],
  [
    'a variable inside a literal',
    'query ($a: Login!, $n: Int) { logins(inputs: [{ name: "a", password: "hunter2", age: $n }, $a]) }',
    { a: { password: 'hunter2' }, n: 1.5 },
    ['logins: inputs[0].age INVALID_TYPE, inputs[1].name MISSING_FIELD'],
  ],
  [
    'a variable inside the literal of a JSON scalar',
    'query ($n: Int) { json(value: { a: [1, $n] }) }',
    { n: 'hunter2' },
    ['json: value.a[1] INVALID_TYPE'],
  ],
  [
    'a variable in several places, with aliases and fragments',
    `query ($n: Int) { a: sum(sizes: [1, $n]) a: sum(sizes: [1, $n]) ... { b: tree(root: { size: $n }) } s: shelves { ...F } }
     fragment F on Shelf { items(first: $n) }`,
    { n: 'hunter2' },
    ['a: sizes[1] INVALID_TYPE', 'b: root.size INVALID_TYPE', 's.items: first INVALID_TYPE'],
  ],
  [
    'a literal and a variable together',
    'query ($n: Int) { sum(sizes: ["hunter2", $n]) }',
    { n: 'hunter2' },
    ['sum: sizes[0] INVALID_TYPE, sizes[1] INVALID_TYPE'],
  ],
  [
    'oneOf literals',
    '{ a: find(key: {}) b: find(key: { id: 1, name: "hunter2" }) c: find(key: { id: null }) d: find(key: { id: 1 }) }',
    {},
    ['a: key INVALID_TYPE', 'b: key INVALID_TYPE', 'c: key.id INVALID_TYPE'],
  ],
  [
    'oneOf variables',
    'query ($a: Key, $b: Key) { a: find(key: $a) b: find(key: $b) }',
    { a: { id: 1, name: 'hunter2' }, b: { nmae: 'hunter2' } },
    ['a: key INVALID_TYPE', 'b: key.nmae NO_SUCH_FIELD'],
  ],
  ['a scalar that throws', LOGIN, { in: { ...SECRET, card: 'hunter2' } }, ['login: input.card INVALID_TYPE']],
  ["a scalar's own error in a literal", '{ unlock(pin: "hunter2") }', {}, ['unlock: pin INVALID_TYPE']],
  ["a scalar's own error", 'query ($p: Pin) { unlock(pin: $p) }', { p: 'hunter2' }, ['unlock: pin INVALID_TYPE']],
  ['a default', 'query ($n: Int = "hunter2") { sum(sizes: [$n]) }', {}, ['sum: sizes[0] INVALID_TYPE']],
  ['an overridden default', 'query ($n: Int = "hunter2") { sum(sizes: [$n]) }', { n: 1 }, ['-: n INVALID_TYPE']],
  [
    'a variable in a directive',
    'query ($on: Boolean!) { count @skip(if: $on) }',
    { on: 'hunter2' },
    ['-: if INVALID_TYPE'],
  ],
  ['a literal in a directive', '{ count @skip(if: "hunter2") }', {}, ['-: if INVALID_TYPE']],
  [
    'keys that every object has',
    LOGIN,
    { in: JSON.parse('{ "name": "a", "password": "hunter2", "__proto__": { "age": "x" }, "constructor": 1 }') },
    ['login: input.__proto__ NO_SUCH_FIELD, input.constructor NO_SUCH_FIELD'],
  ],
])('%s is refused without an echo', async (_name, query, variables, expected) => {
  const { send, logged, schema } = await open();
  const answer = await send(query, variables);
  const yoga = await envelop(schema, { onWarning: () => undefined });
  expect((await yoga.send(query, variables)).errors).toEqual(answer.errors);
  expect([answer.status, answer.data, verdicts(answer)]).toEqual([400, undefined, expected]);
  expect(logged).toHaveLength(expected.length);
  expect(JSON.stringify([answer, logged])).not.toMatch(/hunter2|stacktrace|node_modules/);
});

test('a null that shows only when its field runs is refused without an echo', async () => {
  const { send, logged } = await open();
  const query = 'query ($n: String = "a") { login(input: { name: $n, password: "hunter2" }) __typename }';
  const answer = await send(query, { n: null });
  expect([answer.status, answer.data]).toEqual([200, { login: null, __typename: 'Query' }]);
  expect(verdicts(answer)).toEqual(['login: input.name INVALID_TYPE']);
  expect(JSON.stringify([answer, logged])).not.toMatch(/hunter2|stacktrace/);
});

test("a variable that no argument uses is reported by its name, where the document isn't validated", async () => {
  const { send } = await open({}, { dangerouslyDisableValidation: true });
  expect(verdicts(await send('query ($n: Int) { count }', { n: 'a' }))).toEqual(['-: n INVALID_TYPE']);
});

test.each([false, true])('other errors of the document survive, hiding details: %s', async (hide) => {
  const config = { hideSchemaDetailsFromClientErrors: hide, includeStacktraceInErrorResponses: false };
  const { send } = await open({}, config);
  const bare = await open({}, { ...config, plugins: [] });
  const query = (value: string) =>
    `query ($idle: Int) { cuont count(sise: 1) ...A tree(root: { ${value}: 1 }) } fragment A on Query { ...A }`;
  const untouched = await bare.send(query('size'));
  expect(untouched.errors).toHaveLength(4);
  expect(await send(query('size'))).toEqual(untouched);
  const { errors } = await send(query('sise'));
  expect(errors!.slice(0, -1)).toEqual(untouched.errors);
  expect(verdicts({ errors: errors!.slice(-1) })).toEqual(['tree: root.sise NO_SUCH_FIELD']);
});

test('a literal in a fragment that nothing uses is not echoed', async () => {
  const answer = await (await open()).send('{ count } fragment F on Query { sum(sizes: "hunter2") }');
  expect(verdicts(answer)).toEqual(['-: GRAPHQL_VALIDATION_FAILED', 'sum: sizes[0] INVALID_TYPE']);
});

describe.each([
  ['variables', (sizes: unknown[], fields: string) => [`query ($s: [Int]) { ${fields} }`, { s: sizes }]],
  ['literals', (sizes: unknown[], fields: string) => [`{ ${fields.replaceAll('$s', JSON.stringify(sizes))} }`, {}]],
])('many wrong %s', (_name, request) => {
  async function counts(length: number, aliases: number, limits = {}) {
    const fields = Array.from({ length: aliases }, (_, index) => `a${index}: sum(sizes: $s)`).join(' ');
    const [query, variables] = request(Array(length).fill('x'), fields) as [string, object];
    const { errors } = await (await open({ limits })).send(query, variables);
    return errors!.map(({ extensions }) => `${extensions.violations.length}${extensions.truncated ? '+' : ''}`);
  }

  test('are all reported, up to the limit', async () => {
    expect(await counts(100, 1)).toEqual(['100']);
    expect(await counts(101, 1)).toEqual(['100+']);
    expect(await counts(300, 1, { maxViolations: 500 })).toEqual(['300']);
  });

  test('are not multiplied by aliases', async () => {
    expect(await counts(4, 50, { maxViolationsPerRequest: 10 })).toEqual(['4', '4', '2+', '0+']);
  });
});

test('a huge key is not multiplied by aliases', async () => {
  const fields = Array.from({ length: 500 }, (_, index) => `a${index}: tree(root: $t)`).join(' ');
  const { errors } = await (await open()).send(`query ($t: Tree) { ${fields} }`, { t: { ['k'.repeat(99_000)]: 1 } });
  expect(errors).toHaveLength(11);
});

test('fragments that double at every level are walked once', async () => {
  const fragments = Array.from({ length: 40 }, (_, n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
  const query = `{ ...F0 } ${fragments.join(' ')} fragment F40 on Query { count(size: "a") }`;
  expect(verdicts(await (await open()).send(query))).toEqual(['count: size INVALID_TYPE']);
});

describe('hostile depth', () => {
  const codes = ({ status, errors }: any) => [
    status,
    errors.map(({ extensions }: any) => extensions.violations.map(({ code, path }: any) => [code, path.length])),
  ];
  const nested = (key: string, depth: number, end: string) => `{${key}:`.repeat(depth) + end + '}'.repeat(depth);

  test.each([
    [100, '1', {}, 65],
    [50_000, 'null', {}, 65],
    [50_000, 'null', { maxDepth: Infinity }, 257],
  ])('of %i in a variable gives one TOO_DEEP', async (depth, end, limits, pathLength) => {
    const { send } = await open({ limits });
    const answer = await send('query ($t: Tree) { tree(root: $t) }', `{"t":${nested('"child"', depth, end)}}`);
    expect(codes(answer)).toEqual([400, [[['TOO_DEEP', pathLength]]]]);
  });

  test('in a literal gives one TOO_DEEP', async () => {
    const { send } = await open();
    expect(codes(await send(`{ tree(root: ${nested('child', 100, '1')}) }`))).toEqual([400, [[['TOO_DEEP', 65]]]]);
    expect(codes(await send(`{ json(value: ${nested('a', 50_000, '1')}) }`))).toEqual([400, [[['TOO_DEEP', 0]]]]);
  });
});

test('the violations are localised', async () => {
  const { send } = await open({ locales: [FRENCH] });
  const { errors } = await send('{ sum(sizes: ["a", "b"]) }', {}, { 'accept-language': 'fr' });
  expect(errors![0].message).toBe('sizes[0]: Il faut un Int. (et 1 de plus)');
});

test('a request that coerces is coerced once, whether its rules pass or not', async () => {
  const { send, parseCard } = await open();
  expect(verdicts(await send(LOGIN, { in: { ...SECRET, card: 'valid' } }))).toEqual([]);
  expect(verdicts(await send(LOGIN, { in: { ...SECRET, name: 'a', card: 'valid' } }))).toEqual([
    'login: input.name TOO_SHORT',
  ]);
  expect(parseCard).toHaveBeenCalledTimes(2);
});

test('a scalar that refuses only once is not echoed either', async () => {
  const { send, parseCard } = await open();
  parseCard.mockImplementationOnce(() => undefined);
  expect(verdicts(await send(LOGIN, { in: { ...SECRET, card: 'valid' } }))).toEqual(['-: INVALID']);
});

describe('keepMessage', () => {
  const scalars = { Card: { keepMessage: true }, Pin: { keepMessage: true } };
  const reports = ({ errors }: any) =>
    errors.flatMap(({ extensions }) => extensions.violations.map((one) => [one.propertyPath, one.code, one.message]));

  test.each([
    ['a literal', '{ unlock(pin: "{type}") }', {}],
    ['a variable', 'query ($pin: Pin) { unlock(pin: $pin) }', { pin: '{type}' }],
  ])(
    "gives the scalar's message and code for %s, and none of its other extensions",
    async (_name, query, variables) => {
      const { send } = await open({ scalars });
      const violation = { path: ['pin'], propertyPath: 'pin', constraint: 'type', params: { type: ['Pin'] } };
      const { status, errors } = await send(query, variables);
      expect([status, errors.map(({ extensions }) => extensions)]).toStrictEqual([
        400,
        [{ code: 'BAD_USER_INPUT', violations: [{ ...violation, code: 'BAD_PIN', message: '{type} is no PIN.' }] }],
      ]);
    },
  );

  test('holds inside lists and objects, and only for the named scalar', async () => {
    const { send } = await open({ scalars: { Card: { keepMessage: true }, Pin: { keepMessage: false } } });
    const query = '{ logins(inputs: [{ name: "Al", password: "p", age: "x", card: "7" }]) unlock(pin: 1) }';
    expect(reports(await send(query))).toStrictEqual([
      ['inputs[0].age', 'INVALID_TYPE', 'Enter a whole number.'],
      ['inputs[0].card', 'INVALID_TYPE', '7 is no card.'],
      ['pin', 'INVALID_TYPE', 'Use a value of type Pin.'],
    ]);
  });

  test("gives way to the server's wording of the scalar's own code, and not of INVALID_TYPE", async () => {
    const { send } = await open({ scalars, messages: { INVALID_TYPE: 'Wrong.', BAD_PIN: 'Try another PIN.' } });
    expect(reports(await send('{ login(input: { name: 1, password: "p", card: "7" }) unlock(pin: 1) }'))).toStrictEqual(
      [
        ['input.name', 'INVALID_TYPE', 'Wrong.'],
        ['input.card', 'INVALID_TYPE', '7 is no card.'],
        ['pin', 'BAD_PIN', 'Try another PIN.'],
      ],
    );
  });

  test('for a scalar that the schema lacks gets a warning', async () => {
    const onWarning = jest.fn();
    await open({ scalars: { ...scalars, Crad: { keepMessage: true } }, onWarning });
    expect(onWarning.mock.calls).toStrictEqual([
      [
        'graphql-verdict: The schema has no scalar "Crad", so its entry in `scalars` has no effect. Did you mean "Card"?',
      ],
    ]);
  });

  test('cuts a long message, between characters', async () => {
    const { send } = await open({ scalars });
    const answer = await send('query ($pin: Pin) { unlock(pin: $pin) }', { pin: `a${'😀'.repeat(5000)}` });
    expect(reports(answer)).toStrictEqual([['pin', 'BAD_PIN', `a${'😀'.repeat(249)}…`]]);
  });
});
