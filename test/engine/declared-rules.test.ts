import { buildASTSchema, graphql } from 'graphql';
import { GraphQLDate, GraphQLDateTime } from 'graphql-scalars';
import { applyValidation, defineConstraint, violationError, withConstraints } from 'graphql-verdict';
import { createValidator, defineTransform, length, notNull } from 'graphql-verdict/engine';
import { de } from 'graphql-verdict/locales/de';
import { problemsIn, problemsOf, serve } from '../support/server';

const start = (sdl, options = {}) =>
  applyValidation(buildASTSchema(withConstraints(sdl)), { onWarning() {}, ...options });
const violationsOf = ({ errors = [] }) => errors.flatMap(({ extensions }) => extensions.violations);
const worded = (result) => violationsOf(result).map(({ code, message }) => `${code}: ${message}`);

function warningsOf(sdl, options = {}) {
  const warnings = [];
  start(sdl, { ...options, onWarning: (text) => warnings.push(text.replace('graphql-verdict: ', '')) });
  return warnings;
}

describe('rulesOf', () => {
  const create = 'input Create { title: String! @notBlank, tags: [String] @count(max: 1), views: Int @positive }';

  test('goes through a chain, and leaves out the fields that the type lacks', async () => {
    const schema =
      start(`${create} input Update @rulesOf(type: "Create", partial: true) { title: String, tags: [String!] }
      input Patch @rulesOf(type: "Update") { title: String, tags: [String] } type Query { f(a: Patch): Int }`);
    const result = await graphql({ schema, source: '{ f(a: { tags: ["a", "b"] }) }' });
    expect(violationsOf(result).map(({ propertyPath }) => propertyPath)).toEqual(['a.tags']);
    expect(schema.getType('Patch').getFields().title.description).toBe('Rules:\n- Not blank, if given.');
  });

  test.each([
    [
      '@rulesOf(type: "Craete") { title: String }',
      'It takes the rules of "Craete", but there is no such input type. Did you mean "Create"?',
    ],
    ['@rulesOf(type: "Update") { title: String }', 'It takes its own rules, through "Update". Remove one rulesOf.'],
    [
      '@rulesOf(type: "Create") { name: String }',
      'It takes the rules of Create, but the two have no field in common. Name another type.',
    ],
    [
      '@rulesOf(type: "Create") { views: Float }',
      'Its field "views" is Float, but would take the rules for the Int of Create. Give both fields the same type, or rename one.',
    ],
  ])('%s stops start-up', (body, problem) => {
    expect(problemsIn(() => start(`${create} input Update ${body} type Query { f(a: Update): Int }`))).toEqual([
      `Update: ${problem}`,
    ]);
  });

  test.each([
    ['through two types', { rulesOf: ['Base', 'Create'] }],
    ['partial and whole', { rulesOf: [{ type: 'Base', partial: true }, 'Create'] }],
    ['by inheritance too', { extends: 'Base', rulesOf: { type: 'Create', partial: true } }],
  ])('a rule that arrives %s runs once', async (_name, Update) => {
    const double = defineTransform({
      name: 'double',
      description: 'Doubles.',
      appliesTo: 'number',
      transform: (n) => n * 2,
    });
    const Base = { properties: { n: [double(), notNull()] } };
    const validator = createValidator({ mappings: [{ Base, Create: { extends: 'Base' }, Update }] });
    expect(validator.transform({ n: 1 }, { type: 'Update' })).toEqual({ n: 2 });
    expect((await validator.validate({}, { type: 'Update' })).map(({ code }) => code)).toEqual(['IS_NULL']);
  });

  test.each([
    ['@emptyToNull', /^A.a: Where B takes this rule: emptyToNull gives null, which String! cannot be/],
    ['@equalTo(refs: { value: "b" })', /^A.a: Where B takes this rule: B has no field "b"/],
    ['@count(max: 1)', /^A.a: count checks/],
  ])('a fault in %s names the borrower only if it lies there', (rule, problem) => {
    const nonNull = rule === '@emptyToNull' ? '!' : '';
    const sdl = `input A { a: String ${rule}, b: String } input B @rulesOf(type: "A") { a: String${nonNull} } type Query { f(b: B): Int }`;
    expect(problemsIn(() => start(sdl))).toEqual([expect.stringMatching(problem)]);
  });

  test("is the user's, if a constraint of theirs has that name", async () => {
    const constraints = [
      defineConstraint({
        name: 'rulesOf',
        description: 'Own.',
        messages: { OWN: 'No.' },
        check: () => ({ code: 'OWN' }),
      }),
    ];
    const schema = buildASTSchema(withConstraints('type Query { f(a: Int @rulesOf): Int }', { constraints }));
    applyValidation(schema, { constraints });
    expect(worded(await graphql({ schema, source: '{ f(a: 1) }' }))).toEqual(['OWN: No.']);
  });

  test('a cycle of two stops start-up', () => {
    const sdl =
      'input A @rulesOf(type: "B") { a: Int } input B @rulesOf(type: "A") { a: Int } type Query { f(a: A, b: B): Int }';
    expect(problemsIn(() => start(sdl))).toEqual([
      expect.stringMatching(/^A: It takes its own/),
      expect.stringMatching(/^B: It takes its own/),
    ]);
  });
});

describe('code', () => {
  test("keeps the constraint's message, reaches the rules inside, and can have messages of its own", async () => {
    const { send } = await serve(
      `type Query { f(a: Int @positive(code: "A"), b: Int @positive(code: "B"), c: [Int] @all(constraints: [{ negative: {} }], code: "C")): Boolean }`,
      { messages: { B: 'Not that.' }, locales: [de], locale: () => 'de' },
    );
    expect(worded(await send('{ f(a: 0, b: 0, c: 1) }'))).toEqual([
      `A: ${de.messages['positive.TOO_LOW']}`,
      'B: Not that.',
      `C: ${de.messages['negative.TOO_HIGH']}`,
    ]);
  });

  test.each(['OVERLAPS', 'ALREADY_TAKEN'])('violationError with %s gives what the rule would', async (code) => {
    const f = (_source, _args, context, info) => violationError({ path: 'a', code }, { context, info });
    const sdl = 'type Query { f(a: Int @notTaken(lookup: "none", code: "OVERLAPS")): Boolean }';
    const { send } = await serve(sdl, { lookups: { none: () => [null] } }, { resolvers: { Query: { f } } });
    expect(worded(await send('{ f(a: 1) }'))).toEqual(['OVERLAPS: This is already taken.']);
  });

  test("stays the option of a user's constraint that has one", async () => {
    const status = defineConstraint({
      name: 'status',
      description: 'One status.',
      options: { code: { type: 'int', required: true } },
      messages: { WRONG_STATUS: 'Use {code}.' },
      check: (value, { code }) => (value === code ? undefined : { code: 'WRONG_STATUS' }),
    });
    const [violation] = await createValidator().validate(1, { constraints: status({ code: 200 }) });
    expect([violation.code, violation.message]).toEqual(['WRONG_STATUS', 'Use 200.']);
  });

  test('on a rule that reports nothing stops start-up', () => {
    expect(problemsOf('input In { a: Int } type Query { f(a: In @valid(code: "X")): Int }')).toEqual([
      'Query.f(a:): valid reports nothing that could get the code "X". Put the code on the rules that report.',
    ]);
  });
});

describe('parent and args', () => {
  const sdlOf = (expression) => `enum Kind { A B } input Line { n: Int @expression(expression: "${expression}") }
    input Order { max: Int, kind: Kind, lines: [[Line]] } input Quote { kind: Kind, line: Line }
    type Query { order(o: Order, cap: Int): Boolean, quote(q: Quote): Boolean }`;

  test('are read through lists, with enums by name', async () => {
    const resolvers = { Kind: { A: 1, B: 2 } };
    const { faults } = await serve(
      sdlOf("parent.kind == 'A' or value <= (parent.max ?? args?.cap)"),
      {},
      { resolvers },
    );
    const query =
      '{ a: order(o: { kind: A, lines: [[{ n: 5 }]] }, cap: 1) b: order(o: { kind: B, lines: [[{ n: 1 }, { n: 5 }]] }, cap: 1) }';
    expect(await faults(query)).toEqual(['o.lines[0][1].n EXPRESSION_FAILED']);
  });

  test.each([
    ['value <= parent.max', [/^Where parent is Quote: Quote has no field "max"/]],
    ['value <= args.cap', [/^Where args is Query.quote: Query.quote has no field "cap"/]],
    ['value <= parent?.mxa', [/^Where parent is Order: .*Did you mean "max"/, /^Where parent is Quote/]],
    ["parent.kind == 'C'", [/^Where parent is Order: The enum Kind has no value "C"/, /^Where parent is Quote/]],
  ])('%s stops start-up', (expression, causes) => {
    expect(problemsOf(sdlOf(expression)).map((one) => one.replace('Line.n: ', ''))).toEqual(
      causes.map((cause) => expect.stringMatching(cause)),
    );
  });

  test('arguments have no parent, unless values has that key', () => {
    const problems = (more) =>
      problemsOf(`type Query { f(a: Int @expression(expression: "value < parent" ${more})): Int }`);
    expect([problems(''), problems('values: { parent: 5 }')]).toEqual([
      ['Query.f(a:): The arguments of a field have no parent. Read them from `this`.'],
      [],
    ]);
  });

  test('unless may read an argument that only some operations have, but not one that none has', () => {
    const problems = (name) =>
      problemsOf(
        `input User { mail: String @notTaken(lookup: "l", unless: "record.id == args.${name}") }
        type Query { create(u: User): Int, update(id: ID, u: User): Int }`,
        { lookups: { l: () => [] } },
      );
    expect([problems('id'), problems('userId').length]).toEqual([[], 2]);
  });

  describe.each([
    ['args', 'input Edit @rulesOf(type: "New", partial: true) { slug: String }', 'edit(id: 1, post: { slug: "a" })'],
    ['this', 'input Edit @rulesOf(type: "New") { id: ID, slug: String }', 'edit(post: { id: 1, slug: "a" })'],
    ['args', 'input Edit { slug: String RULE }', 'edit(id: 1, post: { slug: "a" })'],
  ])('unless reads the id in %s of %s', (holder, editType, edit) => {
    const options = { lookups: { posts: (slugs) => slugs.map(() => ({ id: '1' })) } };
    const sdlOf = (key) =>
      `input New { slug: String RULE } ${editType}
      type Query { add(post: New): Int, edit(id: ID, post: Edit): Int }`.replaceAll(
        'RULE',
        `@notTaken(lookup: "posts", unless: "record.id == ${holder}.${key}")`,
      );

    test('which excuses only the own record', async () => {
      const schema = start(sdlOf('id'), options);
      const faults = async (source) =>
        violationsOf(await graphql({ schema, source })).map(({ propertyPath, code }) => `${propertyPath} ${code}`);
      const fields = ['add(post: { slug: "a" })', edit, edit.replace('id: 1', 'id: 2')];
      expect(await Promise.all(fields.map((field) => faults(`{ ${field} }`)))).toEqual([
        ['post.slug ALREADY_TAKEN'],
        [],
        ['post.slug ALREADY_TAKEN'],
      ]);
    });

    test('but a name that no type with the rule has stops start-up', () => {
      expect(() => start(sdlOf('postId'), options)).toThrow(/2 faulty declarations:(\n.* no field "postId".*){2}$/);
    });
  });

  test('an id beside another rule does not excuse unless', () => {
    const rule = (lookup) => `@notTaken(lookup: "${lookup}", unless: "record.id == args.id")`;
    const sdl = `input Post { slug: String ${rule('posts')} } input User { mail: String ${rule('users')} }
      type Query { editPost(postId: ID, post: Post): Int, editUser(id: ID, user: User): Int }`;
    expect(problemsOf(sdl, { lookups: { posts: () => [], users: () => [] } })).toEqual([
      expect.stringMatching(/^Post.slug: .* has no field "id"/),
    ]);
  });
});

test('a comparison with text that names a sibling gets a warning', () => {
  const warnings = (options) => warningsOf(`type Query { f(pin: String, again: String @equalTo(${options})): Int }`);
  expect(['value: "pin"', 'value: "yes"', 'refs: { value: "pin" }'].map(warnings)).toEqual([
    [expect.stringMatching(/^Query.f\(again:\): equalTo compares with the text "pin".* refs: { value: "pin" }/)],
    [],
    [],
  ]);
});

describe('timeZone', () => {
  // Berlin skips from 02:00 to 03:00 on 30 March 2031, and Los Angeles repeats an hour on 2 November.
  test.each([
    ['Europe/Berlin', '2031-03-29T23:30:00Z', 'String @equalDay', '2031-03-30', '2031-03-29'],
    ['America/Los_Angeles', '2031-11-03T07:30:00Z', 'String @equalDay', '2031-11-02', '2031-11-03'],
    ['America/Los_Angeles', '2031-11-03T07:30:00Z', 'Date @equalDay', '2031-11-02', '2031-11-03'],
    ['America/Los_Angeles', '2031-11-03T07:30:00Z', 'Date @future', '2031-11-03', '2031-11-02'],
    [
      'Europe/Berlin',
      '2031-03-30T12:00:00Z',
      'DateTime @greaterThanOrEqual(value: "today")',
      '2031-03-29T23:00:00Z',
      '2031-03-29T22:59:59Z',
    ],
    [
      'Europe/Berlin',
      '2031-03-30T12:00:00Z',
      'DateTime @lessThan(value: "tomorrow")',
      '2031-03-30T21:59:59Z',
      '2031-03-30T22:00:00Z',
    ],
    [
      'Europe/Berlin',
      '2031-03-29T12:00:00Z',
      'DateTime @lessThanOrEqual(value: "+1 day")',
      '2031-03-30T11:00:00Z',
      '2031-03-30T11:00:01Z',
    ],
    [
      'Europe/Berlin',
      '2031-03-29T12:00:00Z',
      'DateTime @lessThanOrEqual(value: "+24 hours")',
      '2031-03-30T12:00:00Z',
      '2031-03-30T12:00:01Z',
    ],
    [
      'Asia/Tokyo',
      '2031-01-01T00:00:00Z',
      'DateTime @lessThan(value: "2031-06-01")',
      '2031-05-31T14:59:59Z',
      '2031-05-31T15:00:00Z',
    ],
    [undefined, '2031-03-29T23:30:00Z', 'String @equalDay', '2031-03-29', '2031-03-30'],
  ])('in %s at %s, %s takes %s but not %s', async (zone, now, field, good, bad) => {
    const { faults } = await serve(
      `scalar Date scalar DateTime type Query { f(a: ${field.replace('@equalDay', '@range(min: "today", max: "today")')}): Boolean }`,
      { clock: () => new Date(now), timeZone: (context) => context.zone },
      { resolvers: { Date: GraphQLDate, DateTime: GraphQLDateTime } },
    );
    const counts = [good, bad].map(async (value) => (await faults(`{ f(a: "${value}") }`, {}, { zone })).length);
    expect(await Promise.all(counts)).toEqual([0, 1]);
  });

  test("a message names the customer's day", async () => {
    const options = { clock: () => new Date('2031-01-01T20:00:00Z'), timeZone: 'Pacific/Auckland' };
    const { send } = await serve('type Query { f(a: String @greaterThan(value: "today")): Boolean }', options);
    expect(worded(await send('{ f(a: "2031-01-02") }'))).toEqual(['TOO_LOW: Use a date after 2031-01-02.']);
  });

  test('an unknown zone stops start-up, or is a server error', async () => {
    const sdl = 'type Query { f(a: String @future): Boolean }';
    const { send } = await serve(sdl, { timeZone: () => 'Mars/Olympus' });
    expect(problemsOf(sdl, { timeZone: 'Berlin' })).toEqual([
      expect.stringContaining('There is no time zone "Berlin".'),
    ]);
    expect((await send('{ f(a: "2031-01-01") }')).errors[0].message).toContain('`timeZone` gave no IANA name');
  });
});

describe('what an author plainly did not mean', () => {
  const withPattern = (pattern) => `type Query { f(a: String @regex(pattern: ${JSON.stringify(pattern)})): Int }`;

  test.each([
    ['/^[a-z]+$/i', 'count as part of the pattern, so it matches nothing'],
    ['^[\\p{Lu}\\d]+$', 'Without the flag u, JavaScript reads \\p{Lu} as plain text. Add the flag u.'],
    ['\\x{20AC}', 'Write \\u{20AC}, and add the flag u.'],
    ['\\Aab', 'JavaScript reads \\A as the letter A. Write ^ instead.'],
    ['ab\\z', 'JavaScript reads \\z as the letter z. Write $ instead.'],
    ['^[[:digit:]]+', 'JavaScript has no class [:digit:]'],
  ])('the pattern %s stops start-up', (pattern, text) => {
    expect(problemsOf(withPattern(pattern))).toEqual([expect.stringContaining(text)]);
  });

  test('so does such a pattern in an expression', () => {
    expect(problemsOf(`type Query { f(a: String @expression(expression: "value matches '^\\\\p{L}'")): Int }`)).toEqual(
      [expect.stringContaining('Add the flag u.')],
    );
  });

  test.each([
    ['/[0-9]+/', 1],
    ['/api/', 0],
    ['^C:\\\\Apps\\\\p{2}', 0],
  ])('the pattern %s starts, with %i warnings', (pattern, count) => {
    expect(warningsOf(withPattern(pattern))).toHaveLength(count);
  });

  test('a misspelt code in a message stops start-up, but a table may serve several rules', () => {
    const problems = (message) =>
      problemsIn(() =>
        createValidator({ mappings: [{ T: { properties: { a: [length({ max: 1, message })] } } }], onWarning() {} }),
      );
    expect([problems({ TOO_LNOG: 'Less' }), problems({ TOO_LONG: 'Less', INVALID_EMAIL: 'Mail' })]).toEqual([
      ['T.a: length has a message for "TOO_LNOG", a code that it never gives. Did you mean "TOO_LONG"?'],
      [],
    ]);
  });

  test('another unknown code, and a placeholder that nothing fills, get a warning', () => {
    const sdl = `type Query { f(a: String @length(min: 2, message: "{mni} to {max}"), b: Int @positive(message: { NEGATIVE: "No" })): Int }`;
    expect(warningsOf(sdl, { messages: { TOO_SHORTT: 'More', MY_OWN: 'Mine' } })).toEqual([
      'options: No rule gives the code "TOO_SHORTT" in `messages`. Did you mean "TOO_SHORT"?',
      'Query.f(a:): Nothing fills {mni} in the message of length, so clients get it as it is written. Did you mean "min"?',
      'Query.f(b:): positive has a message for "NEGATIVE", a code that it never gives. Use one of: TOO_LOW, INVALID_TYPE.',
    ]);
  });
});

test('unique on a string points to notTaken', () => {
  expect(problemsOf('type Query { f(email: String @unique): Int }')).toEqual([
    'Query.f(email:): unique checks lists, but this is String. To refuse a value that your database has already, use notTaken.',
  ]);
});
