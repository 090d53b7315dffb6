import { buildSchema, GraphQLEnumType, parse } from 'graphql';
import { constraintTypeDefs } from 'graphql-verdict';
import { readViolations } from 'graphql-verdict/client';
import { collection, defineConstraint, length, notBlank, notNull, positive, when } from 'graphql-verdict/engine';
import { createFormSchema, createPlainFormSchema } from 'graphql-verdict/form';
import { brief, errorsOf, generate, issuesOf, load, startServer } from './support';

const QUERY = 'type Query { a(input: Form, n: Int @positive): Int }';
const OPERATION = 'query A($input: Form) { a(input: $input) }';
const formOf = (sdl, config = {}, modules = {}) => load(generate(`${sdl} ${QUERY}`, '', config), modules).FormSchema;
const found = (form, value) => brief(issuesOf(form, value));

describe('a form reads a value as the server does', () => {
  const NUMERIC = '@type(type: "numeric")';
  const GERMAN = '@dateTime(format: "d.m.Y")';
  test.each([
    ['decimal text', `a: String ${NUMERIC} @range(min: 9, max: 10)`, [{ a: '9.50' }, { a: '100' }, { a: 'x' }]],
    ['decimal text in a list', `a: [String] ${NUMERIC} @unique`, [{ a: ['1', '2'] }, { a: ['1', '1.0'] }]],
    [
      'decimal text in a branch',
      `b: Boolean, a: String @when(expression: "this.b", constraints: [{ type: { type: "numeric" } }, { equalTo: { value: "1" } }])`,
      [
        { b: true, a: '1.0' },
        { b: true, a: '2' },
      ],
    ],
    ['an ID', 'a: ID @choice(choices: [1, 2])', [{ a: '1' }, { a: 2 }, { a: '3' }]],
    [
      'an ID beside an Int',
      'b: Int, a: ID @equalTo(refs: { value: "b" })',
      [
        { a: '1', b: 1 },
        { a: '1', b: 2 },
      ],
    ],
    [
      'dates in a format',
      `b: String ${GERMAN}, a: String ${GERMAN} @greaterThan(refs: { value: "b" })`,
      [
        { b: '31.01.2030', a: '01.02.2030' },
        { b: '01.02.2030', a: '31.01.2030' },
      ],
    ],
    [
      'a sum of fractions',
      'b: Float, a: Float @expression(expression: "this.a + this.b == 0.3")',
      [
        { a: 0.1, b: 0.2 },
        { a: 0.1, b: 0.3 },
      ],
    ],
    [
      'bounds on lists of lists',
      'a: [[Float]] @greaterThan(value: 1) @lessThanOrEqual(value: 2.5)',
      [{ a: [[2.5, null], null] }, { a: [[1], [2.6]] }],
    ],
    ['refused values', 'a: [String] @choice(choices: ["x", ""], match: false)', [{ a: ['y'] }, { a: ['', 'x'] }]],
    [
      'a pattern in a condition',
      String.raw`a: String @when(expression: "value matches '/^x/i'", constraints: [{ length: { min: 2 } }])`,
      [{ a: 'y' }, { a: 'X' }],
    ],
    ['a member of a @oneOf input', '@oneOf a: String @notBlank, b: Int @notNull', [{ b: 1 }, { a: 'x' }, { a: ' ' }]],
  ])('%s', async (_name, fields, inputs) => {
    const sdl = `input Form ${fields.startsWith('@oneOf') ? `@oneOf {${fields.slice(6)}` : `{ ${fields}`} } ${QUERY}`;
    const server = await startServer(sdl);
    const form = load(generate(sdl, OPERATION)).AQueryVariablesSchema;
    const onServer: any[] = [];
    for (const input of inputs) onServer.push(readViolations({ errors: await errorsOf(server, OPERATION, { input }) }));
    await server.stop();
    expect(inputs.map((input) => issuesOf(form, { input }))).toEqual(onServer);
    expect([onServer[0].length, onServer.at(-1).length > 0]).toEqual([0, true]);
  });

  test('text is decimal even if the rule that says so is left to the server', () => {
    const form = formOf(`input Form { a: String ${NUMERIC} @equalTo(value: "1") }`, { excludeConstraints: ['type'] });
    expect([found(form, { a: '1.0' }), found(form, { a: '2' })]).toEqual([[], ['a NOT_EQUAL']]);
  });

  test('an enum in which two names have one value is left to the server', () => {
    const schema = buildSchema(
      `${constraintTypeDefs} enum Colour { GREY GRAY } input Form { a: Colour @equalTo(value: "GREY") @notNull } ${QUERY}`,
    );
    for (const value of (schema.getType('Colour') as GraphQLEnumType).getValues()) value.value = 1;
    const form = load(generate(schema)).FormSchema;
    expect([found(form, { a: 'GRAY' }), found(form, {})]).toEqual([[], ['a IS_NULL']]);
  });

  test('a scalar with a `read` is left to the server, even if it is called safe', () => {
    const serverOptions = { scalars: { Money: { read: ({ amount }) => amount } } };
    const form = formOf('scalar Money input Form { a: Money @positive }', { serverOptions, safeScalars: ['Money'] });
    expect(found(form, { a: '5 EUR' })).toEqual([]);
  });

  test('the depth of a scalar that the server parses is left to it', () => {
    const config = { serverOptions: { limits: { maxDepth: 2 } } };
    const [sdl, value] = ['scalar Shape input Form { a: Shape @notNull }', { a: [[[[1]]]] }];
    expect(found(formOf(sdl, config), value)).toEqual([]);
    expect(found(formOf(sdl, { ...config, safeScalars: ['Shape'] }), value)).toEqual(['a TOO_DEEP']);
  });

  test('the inside of a scalar is judged as JSON sends it', () => {
    const form = formOf(
      'scalar JSON input Form { a: JSON @collection(fields: { days: [{ all: { constraints: [{ type: { type: "string" } }, { notNull: {} }] } }] }) }',
      { safeScalars: ['JSON'] },
    );
    expect(found(form, { a: { days: [new Date(0)], unset: undefined } })).toEqual([]);
    expect(found(form, { a: { days: [Infinity] } })).toEqual(['a.days[0] IS_NULL']);
  });
});

describe('a field of the wrong type is blamed on no other', () => {
  const sdl = `
    input Line { n: Int, m: Int, note: String @length(min: 2) }
    input Form @expression(expression: "this.size != null or this.label != null", at: "label") {
      size: Int
      label: String @when(expression: "this.size > 0", otherwise: [{ notNull: {} }])
      lines: [Line!] @unique @when(expression: "this.label != 'x'", constraints: [{ valid: {} }])
    }`;
  const { FormSchema, AQueryVariablesSchema } = load(generate(`${sdl} ${QUERY}`, OPERATION));
  test.each([
    ['unlike an absent one', {}, ['label EXPRESSION_FAILED', 'label IS_NULL']],
    ['in a condition', { size: 'big' }, ['size INVALID_TYPE']],
    ['in a list of equal items', { size: 1, lines: [{ n: 'a' }, {}] }, ['lines[0].n INVALID_TYPE']],
    [
      'while the rules that do not read it run',
      { size: 1, lines: [{ n: 'a', note: 'b' }] },
      ['lines[0].n INVALID_TYPE', 'lines[0].note TOO_SHORT'],
    ],
  ])('%s', (_name, input, expected) => {
    expect(found(FormSchema, input)).toEqual(expected);
    expect(found(AQueryVariablesSchema, { input })).toEqual(expected.map((one) => `input.${one}`));
  });
});

test('an imported constraint may hand back other rules, and take a reference', () => {
  const firstWord = defineConstraint({
    name: 'firstWord',
    description: 'Measures the first word.',
    appliesTo: 'string',
    options: { min: { type: 'int', required: true } },
    messages: {},
    check: (text, { min }) => ({ value: text.split(' ')[0], constraints: [length({ min })] }),
  });
  const form = formOf(
    'input Form { n: Int, a: [String] @firstWord(refs: { min: "n" }, groups: ["x"]) }',
    { serverOptions: { constraints: [firstWord] }, importConstraints: { firstWord: './own' } },
    { './own': { firstWord } },
  );
  const value = { n: 3, a: ['abc d', 'ab cd'] };
  expect([found(form, value), found(form.withOptions({ groups: 'x' }), value)]).toEqual([[], ['a[1] TOO_SHORT']]);
});

describe.each([[createFormSchema], [createPlainFormSchema]])('a generated file of format 1 (%#)', (create) => {
  const $Pay = () => ({
    name: 'Pay',
    oneOf: true,
    fields: { card: { type: 'String', rules: [notBlank()] }, cash: { type: 'Boolean' } },
  });
  const $Order = () => ({
    name: 'Order',
    fields: {
      count: { type: 'Int', rules: [positive({ groups: ['create'] })] },
      reason: { type: 'String', rules: [when({ expression: 'this.count == null', constraints: [notNull()] })] },
      extra: { type: 'JSON', rules: [collection({ fields: { at: [length({ max: 30 })] } })] },
      pay: { type: 'Pay' },
    },
    uses: [$Pay],
  });
  const form = create({ format: 1, type: $Order });

  test.each([
    [{}, ['reason IS_NULL']],
    [{ count: 'two' }, ['count INVALID_TYPE']],
    [{ count: 0, pay: { cash: true }, extra: { at: new Date(0) } }, []],
  ])('judges %j', (value, expected) => expect(found(form, value)).toEqual(expected));

  test('runs other groups', () =>
    expect(found(form.withOptions({ groups: 'create' }), { count: 0 })).toEqual(['count TOO_LOW']));

  test("judges an operation's variables", () => {
    const field = () => ({
      name: 'Mutation.order',
      fields: { input: { type: 'Order!' } },
      validate: { groups: ['create'] },
      uses: [$Order],
    });
    const type = () => ({ name: '.Order', fields: { order: { type: 'Order!' } }, uses: [$Order] });
    const calls = [{ field, args: { input: null }, variables: [['order', 'input']] }];
    expect(found(create({ format: 1, type, calls }), { order: { count: 0 } })).toEqual(['order.count TOO_LOW']);
  });
});

describe("the client preset's settings", () => {
  test('a fragment from another file counts', () => {
    const sdl = 'type Shop { items(first: Int @range(max: 9)): Int } type Query { shop: Shop! }';
    const [node] = parse('fragment Items on Shop { items(first: $first) }').definitions;
    const code = generate(sdl, 'query A($first: Int) { shop { ...Items } }', { externalFragments: [{ node }] });
    expect(found(load(code).AQueryVariablesSchema, { first: 10 })).toEqual(['first TOO_HIGH']);
    expect(code).toContain('ViolationAt<"first", "INVALID_TYPE" | "TOO_HIGH">');
  });

  test.each([
    [{ scalars: { Day: './days#Day' } }, 'import("./days").Day'],
    [{ scalars: { Day: './days#Day as D' } }, 'import("./days").Day'],
    [{ scalars: { Day: './days#default as D' } }, 'import("./days").default'],
    [{ scalars: { Day: './days#Calendar.Day' } }, 'import("./days").Calendar.Day'],
    [{ scalars: { Day: './days#Calendar#Day' } }, 'import("./days").Calendar.Day'],
    [{ scalars: { Day: './days#Tagged<string>' } }, 'import("./days").Tagged<string>'],
    [{ scalars: { Day: '\\#days#Day' } }, 'import("#days").Day'],
    [{ scalars: { Day: { input: 'Date | string', output: 'string' } } }, '(Date | string)'],
    [{ scalars: './scalars' }, 'import("./scalars").Day["input"]'],
    [{ defaultScalarType: 'string' }, 'string'],
    [{}, 'unknown'],
  ])('%j gives the type %s', (config, type) => {
    expect(generate(`scalar Day input Form { day: Day! } ${QUERY}`, '', config)).toContain(`  day: ${type};\n`);
  });
});
