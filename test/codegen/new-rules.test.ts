import { buildASTSchema, buildSchema, graphqlSync } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { readViolations } from 'graphql-verdict/client';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { defineConstraint, defineTransform, notNull, positive } from 'graphql-verdict/engine';
import { brief, errorsOf, generate, isInUnion, issuesOf, load, startServer } from './support';

const OPERATION = 'query A($input: Form) { a(input: $input) }';
const QUERY = 'type Query { a(input: Form, limit: Int = 3): Int }';
const found = (form, value) => brief(issuesOf(form, value));
const valueOf = (form, value) => form['~standard'].validate(value).value;

/** Holds the operation's form and its union against the server, and gives the server's violations. */
async function agreed(sdl, input, options = {}, config = {}, formOptions = {}) {
  const server = await startServer(sdl, options);
  const onServer = readViolations({ errors: await errorsOf(server, OPERATION, { input }) });
  await server.stop();
  const code = generate(sdl, OPERATION, { serverOptions: options, ...config });
  expect(issuesOf(load(code).AQueryVariablesSchema.withOptions(formOptions), { input })).toEqual(onServer);
  expect(onServer.filter((violation) => !isInUnion(code, violation))).toEqual([]);
  return brief(onServer);
}

describe('transforms', () => {
  const sdl = `
    input Line { tags: [[String]] @trim @emptyToNull @length(max: 1), n: Int = 1 }
    input Form { email: String @trim @lowercase @email, again: String @equalTo(refs: { value: "email" }), lines: [Line!] }
    ${QUERY}`;
  const given = { email: ' Kim@Example.com ', again: 'kim@example.com', lines: [{ tags: [[' a ', ' ', null]] }] };

  test('run before the rules', async () => {
    expect(await agreed(sdl, given)).toEqual([]);
    expect(await agreed(sdl, { lines: [{ tags: ' ab ' }] })).toEqual(['input.lines[0].tags[0][0] TOO_LONG']);
  });

  test('are in the result, and change nothing in place', () => {
    const { FormSchema, AQueryVariablesSchema } = load(generate(sdl, OPERATION));
    const before = structuredClone(given);
    const sent = { email: 'kim@example.com', again: 'kim@example.com', lines: [{ tags: [['a', null, null]] }] };
    expect([valueOf(FormSchema, given), valueOf(AQueryVariablesSchema, { input: given })]).toEqual([
      sent,
      { input: sent },
    ]);
    expect(given).toEqual(before);
  });

  test('spare an element of the wrong type, and change those beside it', () =>
    expect(found(load(generate(sdl)).LineSchema, { tags: [[5, ' a ']] })).toEqual(['tags[0][0] INVALID_TYPE']));

  test.each([
    ['one argument', 'a(x: $text)', 'Ab'],
    ['two that agree', 'a(x: $text) b: a(x: $text)', 'Ab'],
    ['two that differ', 'a(x: $text, y: $text)', ' Ab '],
  ])('of %s give a variable its result', (_name, fields, text) => {
    const query = 'type Query { a(x: String @trim @length(max: 2), y: String @uppercase): Int }';
    const form = load(generate(query, `query A($text: String) { ${fields} }`)).AQueryVariablesSchema;
    expect(valueOf(form, { text: ' Ab ' })).toEqual({ text });
  });

  test.each([
    ['String', 'x: $text', ' ', null],
    ['String!', 'x: $text', ' ', ''],
    ['String!', 'line: { x: $text }', ' ', ''],
    ['[String!]', 'list: $text', [' ', ' ab'], ['', 'ab']],
  ])('give a %s variable in (%s) only a result that it can hold', (type, args, given, text) => {
    const rules = '@trim @emptyToNull @length(min: 2)';
    const query = `input Line { x: String ${rules} } type Query { a(x: String ${rules}, list: [String] ${rules}, line: Line): Int }`;
    const form = load(generate(query, `query A($text: ${type}) { a(${args}) }`)).AQueryVariablesSchema;
    expect(valueOf(form, { text: given })).toEqual({ text });
  });

  describe("of the user's", () => {
    const half = defineTransform({
      name: 'half',
      description: 'Halves.',
      appliesTo: 'number',
      transform: (value) => value / 2,
    });
    const own = `input Form { a: Float @half @range(max: 2), b: Float @lessThan(refs: { value: "a" }), c: Int @positive } ${QUERY}`;
    const serverOptions = { constraints: [half] };

    test('leave every rule that reads the field to the server', () => {
      const form = load(generate(own, '', { serverOptions })).FormSchema;
      expect(found(form, { a: -4, b: -3, c: 0 })).toEqual(['c TOO_LOW']);
      expect(valueOf(form, { a: 4 })).toEqual({ a: 4 });
    });

    test('run once if they are imported', () => {
      const code = generate(own, OPERATION, { serverOptions, importConstraints: { half: './own' } });
      const form = load(code, { './own': { half } }).AQueryVariablesSchema;
      expect(found(form, { input: { a: 6 } })).toEqual(['input.a TOO_HIGH']);
      expect(valueOf(form, { input: { a: 4 } })).toEqual({ input: { a: 2 } });
    });
  });
});

test('own codes are reported, and are in the union', async () => {
  const sdl = `
    scalar JSON
    input Form {
      a: Int @positive(code: "NOT_PAID")
      b: String @sequentially(constraints: [{ url: {} }], code: "BAD_LINK")
      c: JSON @collection(fields: { x: [] }, code: "BAD_SHAPE")
      d: JSON @type(type: "string", code: "NO_TEXT")
      e: String @atLeastOneOf(constraints: [{ email: {} }, { uuid: {} }], code: "NO_USER")
      f: [[Int]] @unique(perElement: true, code: "TWICE")
    }
    ${QUERY}`;
  const input = { a: 0, b: 'x', c: { y: 1 }, d: 1, e: 'x', f: [[1], [1]] };
  expect(await agreed(sdl, input, {}, { safeScalars: ['JSON'] })).toEqual([
    'input.a NOT_PAID',
    'input.b BAD_LINK',
    'input.c.x BAD_SHAPE',
    'input.c.y BAD_SHAPE',
    'input.d NO_TEXT',
    'input.e NO_USER',
    'input.f[1] TWICE',
  ]);
  expect(generate(sdl, OPERATION)).toContain('ViolationAt<"input.a", "INVALID_TYPE" | "NOT_PAID">');
});

test.each([
  [{}, []],
  [{ title: null, rank: null }, ['input.title IS_BLANK', 'input.rank IS_NULL']],
  [{ title: ' a ' }, ['input.title TOO_SHORT']],
])('partial rules of another type judge %j', async (input, expected) => {
  const sdl = `
    input Create { title: String @trim @notBlank @length(min: 2), rank: Int @notNull }
    input Form @rulesOf(type: "Create", partial: true) { title: String, rank: Int }
    ${QUERY}`;
  expect(await agreed(sdl, input)).toEqual(expected);
  expect(found(load(generate(sdl)).FormSchema, input)).toEqual(expected.map((one) => one.replace('input.', '')));
});

describe('a partial presence rule without allowAbsent', () => {
  const sdlOf = (rules) =>
    `input Create { n: Int ${rules} } input Form @rulesOf(type: "Create", partial: true) { n: Int } ${QUERY}`;

  test.each([
    ['@present @positive', ['input.n TOO_LOW']],
    ['@sequentially(constraints: [{ present: {} }, { positive: {} }])', ['input.n TOO_LOW']],
    ['@atLeastOneOf(constraints: [{ present: {} }, { positive: {} }])', []],
  ])('%s is printed as a schema that can be served', async (rules, expected) => {
    const printed = printSchemaWithRules(
      applyValidation(buildASTSchema(withConstraints(sdlOf(rules))), { onWarning() {} }),
    );
    for (const sdl of [sdlOf(rules), printed])
      expect([await agreed(sdl, {}), await agreed(sdl, { n: 0 })]).toEqual([[], expected]);
  });

  test('in a compound stays partial in printed SDL', async () => {
    const constraints = [
      defineConstraint({ name: 'rank', description: 'A rank.', constraints: () => [notNull(), positive()] }),
    ];
    const printed = printSchemaWithRules(
      applyValidation(buildASTSchema(withConstraints(sdlOf('@rank(code: "RANK")'), { constraints }))),
    );
    const schema = applyValidation(buildSchema(printed), { constraints });
    const verdict = (input) =>
      brief(readViolations(graphqlSync({ schema, source: OPERATION, variableValues: { input } })));
    expect([{}, { n: null }, { n: 0 }].map(verdict)).toEqual([[], ['input.n RANK'], ['input.n RANK']]);
  });

  test("of the user's lets a form leave the field out", () => {
    const given = defineConstraint({
      name: 'given',
      description: 'Given.',
      checksNull: true,
      messages: { NOT_GIVEN: 'Give it.' },
      check: (value) => (value == null ? { code: 'NOT_GIVEN' } : undefined),
    });
    const config = { serverOptions: { constraints: [given] }, importConstraints: { given: './own' } };
    const { FormSchema } = load(generate(sdlOf('@given'), '', config), { './own': { given } });
    expect([found(FormSchema, {}), found(FormSchema, { n: null })]).toEqual([[], ['n NOT_GIVEN']]);
  });
});

describe('parent and args', () => {
  const sdl = `
    enum Kind { GIFT SALE }
    input Line {
      price: Int @when(expression: "parent.kind != 'GIFT'", constraints: [{ positive: {} }])
      count: Int @expression(expression: "(args.limit ?? 0) >= value")
    }
    input Form { kind: Kind, lines: [Line!] }
    ${QUERY}`;
  const sale = { kind: 'SALE', lines: [{ price: 0, count: 4 }] };

  test("are read by an operation's form", async () => {
    expect(await agreed(sdl, { kind: 'GIFT', lines: [{ price: 0, count: 3 }] })).toEqual([]);
    expect(await agreed(sdl, sale)).toEqual(['input.lines[0].price TOO_LOW', 'input.lines[0].count EXPRESSION_FAILED']);
  });

  test("are left to the server where an input type's form lacks them", () => {
    const { FormSchema, LineSchema } = load(generate(sdl));
    expect([found(FormSchema, sale), found(LineSchema, sale.lines[0])]).toEqual([['lines[0].price TOO_LOW'], []]);
  });

  test('are left to the server if they lead to a custom scalar', () => {
    const parsed = sdl.replace('enum Kind { GIFT SALE }', 'scalar Kind');
    expect(found(load(generate(parsed, OPERATION)).AQueryVariablesSchema, { input: sale })).toEqual([
      'input.lines[0].count EXPRESSION_FAILED',
    ]);
  });
});

describe('time zones', () => {
  const sdl = `input Form { day: String @date @range(max: "today"), n: Int @positive } ${QUERY}`;
  // In Auckland it is the 2nd already.
  const clock = () => new Date('2030-01-01T18:00:00Z');

  test.each([
    ['2030-01-02', []],
    ['2030-01-03', ['input.day TOO_HIGH']],
  ])("the server's own counts for %s", async (day, expected) =>
    expect(await agreed(sdl, { day }, { clock, timeZone: 'Pacific/Auckland' }, {}, { clock })).toEqual(expected),
  );

  test('one for each request leaves dates to the server, unless the form is told it', () => {
    const form = load(generate(sdl, '', { serverOptions: { timeZone: () => 'UTC' } })).FormSchema.withOptions({
      clock,
    });
    const value = { day: '2030-01-02', n: 0 };
    expect(found(form, value)).toEqual(['n TOO_LOW']);
    expect(found(form.withOptions({ timeZone: 'Europe/Berlin' }), value)).toEqual(['day TOO_HIGH', 'n TOO_LOW']);
  });
});

describe('a rule on elements that reads an oversized neighbour', () => {
  const text = 'text: String @length(max: 3)';
  const onMarks = (rule) => `input Mark { end: Int ${rule} }`;
  const ends = (path) => `@expression(expression: "value <= length(${path})")`;
  const marks = { marks: [{ end: 9 }] };

  test.each([
    ['through parent', `${onMarks(ends('parent.text'))} input Form { marks: [Mark] ${text} }`, marks, 'marks[0].end'],
    ['through args', `${onMarks(ends('args.input.text'))} input Form { marks: [Mark] ${text} }`, marks, 'marks[0].end'],
    [
      'through this',
      `input Form { ends: [Int] @all(constraints: [{ expression: { expression: "value <= length(this.text)" } }]) ${text} }`,
      { ends: [9] },
      'ends[0]',
    ],
  ])('is skipped %s', async (_name, types, input, path) => {
    const sdl = `${types} ${QUERY}`;
    expect(await agreed(sdl, { ...input, text: 'abc' })).toEqual([`input.${path} EXPRESSION_FAILED`]);
    expect(await agreed(sdl, { ...input, text: 'abcd' })).toEqual(['input.text TOO_LONG']);
  });

  test('runs neither branch of a condition, and spares the rules that read something else', async () => {
    const when =
      '@when(expression: "parent.text == \'\'", constraints: [{ isNull: {} }], otherwise: [{ negative: {} }])';
    const sdl = `${onMarks(`${when} ${ends('parent.title')}`)} input Form { marks: [Mark] ${text} title: String @length(max: 3) } ${QUERY}`;
    expect(await agreed(sdl, { ...marks, text: 'abcd', title: 'abc' })).toEqual([
      'input.marks[0].end EXPRESSION_FAILED',
      'input.text TOO_LONG',
    ]);
  });
});
