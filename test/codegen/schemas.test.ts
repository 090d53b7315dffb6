import { defineConstraint, length, notBlank, regex, callback, equalTo, when } from 'graphql-verdict/engine';
import { brief, generate, issuesOf, load } from './support';

const QUERY = 'type Query { a(n: Int @positive): Int }';
const schemaOf = (sdl, config = {}, modules = {}) => load(generate(`${sdl} ${QUERY}`, '', config), modules).FormSchema;
const found = (schema, value) => brief(issuesOf(schema, value));

describe('an input type', () => {
  const form = schemaOf(`input Form {
    name: String! @length(min: 2)
    age: Int! @positive
    again: String @equalTo(refs: { value: "name" })
    ids: [Int!] @unique
  }`);

  test('gives a valid value back at once, unchanged', () => {
    const value = { name: 'ab', age: 1, ids: 3 };
    expect(form['~standard'].validate(value).value).toBe(value);
  });

  test('gives violations as issues', () => {
    expect(form['~standard'].validate({ name: 'a', age: 1 })).toEqual({
      issues: [
        {
          path: ['name'],
          propertyPath: 'name',
          code: 'TOO_SHORT',
          constraint: 'length',
          message: 'Use at least 2 characters.',
          params: { min: 2 },
        },
      ],
    });
  });

  test.each([
    ['runs the rules beside a missing field', { name: 'a' }, ['age MISSING_FIELD', 'name TOO_SHORT']],
    ['skips a reference to a wrong type', { name: 1, age: 1, again: 'x' }, ['name INVALID_TYPE']],
    [
      'sees no duplicates in refused elements',
      { name: 'ab', age: 1, ids: ['x', 'y'] },
      ['ids[0] INVALID_TYPE', 'ids[1] INVALID_TYPE'],
    ],
    ['refuses what is no object', undefined, [' INVALID_TYPE']],
    ['refuses an unknown field', JSON.parse('{"name":"ab","age":1,"__proto__":1}'), ['__proto__ NO_SUCH_FIELD']],
  ])('%s', (_name, value, expected) => expect(found(form, value)).toEqual(expected));

  test('speaks the chosen language', () => {
    const locales = [
      { tag: 'de', messages: { 'length.TOO_SHORT': 'Mindestens {min}.', 'type.MISSING_FIELD': 'Fehlt.' } },
    ];
    const german = form.withOptions({ locales }).withOptions({ locale: 'de-AT' });
    expect(issuesOf(german, { name: 'a' }).map(({ message }) => message)).toEqual(['Fehlt.', 'Mindestens 2.']);
  });

  test('runs other groups on request', () => {
    const grouped = schemaOf('input Form { a: Int @positive(groups: ["create"]) }');
    expect([grouped, grouped.withOptions({ groups: 'create' })].map((one) => found(one, { a: 0 }))).toEqual([
      [],
      ['a TOO_LOW'],
    ]);
  });

  test('stops at too deep a value, however deep', () => {
    let value = {};
    for (let depth = 0; depth < 20_000; depth++) value = { next: value };
    expect(issuesOf(schemaOf('input Form { a: Int @positive, next: Form }'), value).map(({ code }) => code)).toEqual([
      'TOO_DEEP',
    ]);
  });

  test('says once that a value is too deep, in however many places', () => {
    let value = {};
    for (let depth = 0; depth < 100; depth++) value = { next: value };
    const deep = schemaOf('input Form { a: Int @positive, next: Form, other: Form }');
    expect(issuesOf(deep, { next: value, other: value }).map(({ code }) => code)).toEqual(['TOO_DEEP']);
  });

  test('says no more of a text than that it is no number, as the server does', () => {
    const numeric = schemaOf('input Form { a: String @type(type: "numeric") @positive }');
    expect(found(numeric, { a: 'x' })).toEqual(['a INVALID_TYPE']);
  });

  test("has the server's messages, and only the payload that it exposes", () => {
    const sdl = 'input Form { a: Int @positive(payload: { level: "warn", note: "internal" }) }';
    const config = { serverOptions: { messages: { TOO_LOW: 'More.' }, exposePayload: ['level'] } };
    expect(issuesOf(schemaOf(sdl, config), { a: 0 })).toMatchObject([{ message: 'More.', payload: { level: 'warn' } }]);
    expect(generate(`${sdl} ${QUERY}`, '', config)).not.toContain('internal');
  });
});

describe('what is left to the server', () => {
  const JSON_IS_SAFE = { safeScalars: ['JSON'] };
  test.each([
    [
      'a lookup, but not its neighbour',
      'a: String @exists(lookup: "x") @length(min: 2)',
      { a: 'a' },
      {},
      ['a TOO_SHORT'],
    ],
    ['a deferred rule', 'a: String @notCompromisedPassword', { a: 'password' }, {}, []],
    ['loaded choices', 'a: String @choice(callback: "x")', { a: 'a' }, {}, []],
    ['a registry', 'k: String, a: Int @switchOn(field: "k", registry: "x", cases: { one: [] })', { k: 'two' }, {}, []],
    [
      'both branches of a condition on context',
      'a: Int @when(expression: "context.x", constraints: [{ positive: {} }], otherwise: [{ negative: {} }])',
      { a: 0 },
      {},
      [],
    ],
    [
      'alternatives, if one is',
      'a: String @atLeastOneOf(constraints: [{ email: {} }, { exists: { lookup: "x" } }])',
      { a: 'a' },
      {},
      [],
    ],
    [
      'only a part of an alternative',
      'a: String @atLeastOneOf(constraints: [{ email: {} }, { sequentially: { constraints: [{ uuid: {} }, { exists: { lookup: "x" } }] } }])',
      { a: 'a' },
      {},
      ['a AT_LEAST_ONE_OF'],
    ],
    [
      'not a rule behind a lookup',
      'a: String @sequentially(constraints: [{ exists: { lookup: "x" } }, { email: {} }])',
      { a: 'a' },
      {},
      ['a INVALID_EMAIL'],
    ],
    [
      "a custom scalar's rules, but not its presence",
      'a: JSON @length(min: 2), b: JSON @notNull',
      { a: 'a' },
      {},
      ['b IS_NULL'],
    ],
    ['not those of a safe scalar', 'a: JSON @length(min: 2)', { a: 'a' }, JSON_IS_SAFE, ['a TOO_SHORT']],
    ['a reference to a custom scalar', 'a: JSON, b: String @equalTo(refs: { value: "a" })', { a: 'a', b: 'b' }, {}, []],
    ['an expression on a custom scalar', 'a: JSON @expression(expression: "value == 1")', { a: 2 }, {}, []],
    [
      'the elements of a list of them, but not its size',
      'a: [JSON] @count(max: 1) @unique',
      { a: [1, 1] },
      {},
      ['a TOO_MANY'],
    ],
    [
      "not a collection's keys",
      'a: JSON @collection(fields: { x: [{ exists: { lookup: "x" } }], y: [{ optional: { constraints: [{ exists: { lookup: "x" } }] } }] })',
      { a: {} },
      JSON_IS_SAFE,
      ['a.x MISSING_FIELD'],
    ],
    [
      'a collection outside its groups',
      'a: JSON @collection(fields: { x: [{ exists: { lookup: "x", groups: ["g"] } }] })',
      { a: {} },
      JSON_IS_SAFE,
      [],
    ],
    ['a format by Intl tables', 'a: String @currency', { a: 'x' }, {}, []],
    [
      'not one that is included',
      'a: String @currency',
      { a: 'x' },
      { includeConstraints: ['currency'] },
      ['a INVALID_CURRENCY'],
    ],
    ['a count of graphemes', 'a: String @length(min: 2, countUnit: "graphemes")', { a: 'x' }, {}, []],
    ['an excluded constraint', 'a: String @email', { a: 'x' }, { excludeConstraints: ['email'] }, []],
  ])('%s', (_name, fields, value, config, expected) => {
    expect(found(schemaOf(`scalar JSON input Form { ${fields} }`, config), value)).toEqual(expected);
  });

  test("a provider's groups, but not the nested objects", () => {
    const form = schemaOf(
      'input In { a: Int @positive } input Form @groupProvider(name: "x") { a: Int @positive, in: In }',
    );
    expect(found(form, { a: 0, in: { a: 0 } })).toEqual(['in.a TOO_LOW']);
  });

  test.each([
    ['2030-01-01T11:56:00Z', {}, []],
    ['2030-01-01T11:54:00Z', {}, ['a NOT_IN_FUTURE']],
    ['2030-01-01T11:56:00Z', { clockTolerance: 0 }, ['a NOT_IN_FUTURE']],
  ])('a time near now: %s with %j', (a, options, expected) => {
    const form = schemaOf('input Form { a: String @future }').withOptions({
      clock: () => new Date('2030-01-01T12:00:00Z'),
      ...options,
    });
    expect(found(form, { a })).toEqual(expected);
  });
});

describe('own constraints and mappings', () => {
  const even = defineConstraint({
    name: 'even',
    description: 'Even.',
    appliesTo: 'integer',
    messages: { ODD: 'Use an even number.' },
    check: async (value) => (value % 2 === 0 ? undefined : { code: 'ODD' }),
  });
  const handle = defineConstraint({
    name: 'handle',
    description: 'A handle.',
    constraints: () => [notBlank(), length({ min: 2 })],
  });
  const sdl = 'input Form { a: Int @even, b: String @handle(message: "No.") }';
  const serverOptions = { constraints: [even, handle] };

  test('a compound constraint is spelt out, and a check stays on the server', () => {
    expect(issuesOf(schemaOf(sdl, { serverOptions }), { a: 1, b: '' })).toMatchObject([
      { code: 'IS_BLANK', message: 'No.' },
      { code: 'TOO_SHORT', message: 'No.' },
    ]);
  });

  test('a built-in constraint from a second copy of the package is refused, not left out', () => {
    let copy;
    jest.isolateModules(() => (copy = jest.requireActual('graphql-verdict/engine')));
    const code = copy.defineConstraint({ name: 'code', description: '', constraints: () => [copy.length({ min: 2 })] });
    expect(() => schemaOf('input Form { a: String @code }', { serverOptions: { constraints: [code] } })).toThrow(
      'serverOptions takes "length" from a second copy of graphql-verdict',
    );
  });

  test('a check is imported on request, and may be async', async () => {
    const form = schemaOf(
      sdl,
      { serverOptions, importConstraints: { even: './own#isEven' } },
      { './own': { isEven: even } },
    );
    expect(brief((await form['~standard'].validate({ a: 1, b: 'ab' })).issues)).toEqual(['a ODD']);
  });

  test("a mapping's rules count, with inherited groups, and without its functions", () => {
    const mapping = {
      Base: { properties: { a: [regex({ pattern: /^x/i }), callback({ callback: () => false })] } },
      Form: {
        extends: 'Base',
        groupSequence: ['Base', 'Form'],
        properties: { a: [length({ min: 2 }), when({ expression: () => true, constraints: [length({ min: 9 })] })] },
      },
    };
    const form = schemaOf('input Form { a: String }', { serverOptions: { mappings: [mapping] } });
    expect(['y', 'X', 'Xy'].map((a) => found(form, { a }))).toEqual([['a REGEX_FAILED'], ['a TOO_SHORT'], []]);
  });

  test("users' text stays text", () => {
    const message = '`${process.exit()}` */ "\\ </script>\u2028\n$&';
    const value = JSON.parse('{"__proto__":{"x":1},"a b":2}');
    const mappings = [{ Form: { properties: { a: [equalTo({ value, message })] } } }];
    const form = schemaOf('scalar JSON input Form { a: JSON }', { serverOptions: { mappings }, safeScalars: ['JSON'] });
    expect(issuesOf(form, { a: value })).toEqual([]);
    expect(issuesOf(form, { a: { 'a b': 2 } })).toMatchObject([{ message }]);
  });

  test('a prefix is read without the definitions', () => {
    expect(found(schemaOf('input Form { a: Int @checkPositive }', { prefix: 'check' }), { a: 0 })).toEqual([
      'a TOO_LOW',
    ]);
  });
});

describe("an operation's variables", () => {
  const sdl = `
    input In { name: String @length(min: 2) @notNull(groups: ["create"]), n: Int = 1 @positive }
    type Child { list(first: Int @positive): Int }
    type Query { sure: Child!, maybe: Child, find(first: Int! = 1 @positive): Int }
    type Mutation {
      create(input: In!): Int @validate(groups: ["Default", "create"])
      update(input: In!): Int
      many(inputs: [In!]!): Int
      off(input: In!): Int @validate(skip: true)
      provided(input: In!, n: Int @positive @validate(groups: ["Default"])): Int @validate(provider: "x")
    }`;
  test.each([
    ["uses the field's groups", 'mutation A($in: In!) { create(input: $in) }', { in: {} }, ['in.name IS_NULL']],
    ['uses Default otherwise', 'mutation A($in: In!) { update(input: $in) }', { in: {}, other: 1 }, []],
    [
      'finds variables in literals',
      'mutation A($x: String, $n: Int) { many(inputs: { name: $x, n: $n }) }',
      { x: 'a' },
      ['x TOO_SHORT'],
    ],
    [
      'reports once for two uses',
      'mutation A($in: In!) { a: update(input: $in) ...F } fragment F on Mutation { many(inputs: [$in]) }',
      { in: { n: 0 } },
      ['in.n TOO_LOW'],
    ],
    ['reports a literal for the whole form', 'mutation A { update(input: { n: 0 }) }', undefined, [' TOO_LOW']],
    ["applies a variable's default", 'query A($n: Int = 0) { find(first: $n) }', {}, ['n TOO_LOW']],
    ['refuses null for a required argument', 'query A($n: Int) { find(first: $n) }', { n: null }, ['n INVALID_TYPE']],
    ['reports a missing variable', 'mutation A($in: In!) { create(input: $in) }', {}, ['in MISSING_FIELD']],
    ['follows @skip', 'query A($n: Int, $s: Boolean!) { find(first: $n) @skip(if: $s) }', { n: 0, s: true }, []],
    [
      'follows @include',
      'query A($n: Int, $s: Boolean!) { ... @include(if: $s) { find(first: $n) } }',
      { n: 0, s: true },
      ['n TOO_LOW'],
    ],
    [
      'checks a nested field that is sure to run',
      'query A($n: Int) { sure { list(first: $n) } }',
      { n: 0 },
      ['n TOO_LOW'],
    ],
    ['leaves one that may not run', 'query A($n: Int) { maybe { list(first: $n) } }', { n: 0 }, []],
    ['follows skip', 'mutation A($in: In!) { off(input: $in) }', { in: { n: 0 } }, []],
    [
      'leaves what a provider chooses',
      'mutation A($in: In!, $n: Int) { provided(input: $in, n: $n) }',
      { in: { n: 0 }, n: 0 },
      ['n TOO_LOW'],
    ],
    [
      'takes any name',
      'query A($__proto__: Int) { find(first: $__proto__) }',
      JSON.parse('{"__proto__":0}'),
      ['__proto__ TOO_LOW'],
    ],
  ])('%s', (_name, operation, variables, expected) => {
    const { AMutationVariablesSchema, AQueryVariablesSchema } = load(generate(sdl, operation));
    expect(found(AMutationVariablesSchema ?? AQueryVariablesSchema, variables)).toEqual(expected);
  });
});

test.each([
  [{ safeScalars: ['Dat'] }, '"Dat" in safeScalars is no custom scalar. Did you mean "Date"?'],
  [{ includeConstraints: ['phone'] }, '"phone" in includeConstraints is no constraint that goes by Intl.'],
  [{ safeScalars: 'Date' }, '"safeScalars" is malformed.'],
  [{ extraCodes: { 'Query.a(m:)': ['X'] } }, '"Query.a(m:)" in extraCodes'],
  [{ serverOptions: './no-such-file' }, '"./no-such-file" could not be loaded'],
  [{ serverOptions: { bale: true } }, 'There is no option "bale".'],
])('the config %j is refused', (config, message) => {
  expect(() => generate(`scalar Date ${QUERY}`, '', config)).toThrow(message);
});

test('a newer format is refused', () => {
  const { FormSchema } = load(generate(`input Form { a: Int } ${QUERY}`).replace('format: 2', 'format: 3'));
  expect(() => issuesOf(FormSchema, {})).toThrow('This generated code needs a newer graphql-verdict.');
});
