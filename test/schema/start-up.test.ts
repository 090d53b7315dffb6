import { buildASTSchema, concatAST, parse, Source } from 'graphql';
import { applyValidation, constraintTypeDefs } from 'graphql-verdict';
import { choice, defineConstraint, email, length } from 'graphql-verdict/engine';
import { problemsOf, schemaOf, serve } from '../support/server';

const withInput = (fields, head = '') =>
  `scalar JSON enum Kind { CAR VAN } input In ${head} { ${fields} } type Query { f(in: In): Boolean }`;

test('every faulty rule is reported together, with its place, cause and mend', () => {
  const sdl =
    'input In {\n  age: Int @length(min: 1)\n}\ntype Query {\n  f(in: In, id: ID @exists(lookup: "usr")): Boolean\n}';
  const schema = buildASTSchema(concatAST([constraintTypeDefs, parse(new Source(sdl, 'api.graphql'))]));
  expect(() => applyValidation(schema, { lookups: { user: () => [] } })).toThrow(
    [
      'graphql-verdict found 2 faulty declarations:',
      '- In.age (api.graphql:2:12): length checks strings, but this is Int. Use range to bound a number.',
      '- Query.f(id:) (api.graphql:5:20): There is no lookup "usr". Did you mean "user"?',
    ].join('\n'),
  );
});

describe('options that cannot be prepared stop start-up, not the first request', () => {
  const start = (rule) =>
    applyValidation(buildASTSchema(parse(withInput('a: JSON'))), { mappings: [{ In: { properties: { a: [rule] } } }] });

  test("in a user's constraint", () => {
    const prepare = () => JSON.parse('{');
    const broken = defineConstraint({ name: 'broken', description: '', messages: {}, prepare, check: () => undefined });
    expect(() => start(broken())).toThrow(/JSON/);
  });

  test('in a choice among objects whose content is hidden', () => {
    expect(() => start(choice({ choices: [new Map([[1, 2]])] }))).toThrow('cannot compare this Map');
  });
});

test('a faulty rule stops Apollo from starting', async () => {
  await expect(serve(withInput('age: Int @email'))).rejects.toThrow(
    'In.age (line 1, column 56): email checks strings, but this is Int.',
  );
});

test.each([
  ['a: String @length(min: "3")', 'In.a: The option "min" of length cannot be "3". Give a whole number of at least 0.'],
  ['a: String @email(mode: "strikt")', 'In.a: The option "mode" of email cannot be "strikt". Did you mean "strict"?'],
  ['a: Int @greaterThan', 'In.a: greaterThan needs the option "value". Give a number, a string or a date.'],
  ['a: [String] @all(constraints: [{ length: { mni: 1 } }])', 'In.a: length has no option "mni". Did you mean "min"?'],
  ['a: [String] @all(constraints: [{ emial: {} }])', 'In.a: There is no constraint "emial". Did you mean "email"?'],
  [
    'a: [String] @all(constraints: ["email"])',
    'In.a: A nested constraint is malformed. Write { name: { options } }, as in { length: { min: 3 } }.',
  ],
  [
    'a: [Int] @all(constraints: { email: {} })',
    'In.a: email checks strings, but this is Int. Use range to bound a number.',
  ],
  [
    'a: String @email(groups: [])',
    'In.a: The option "groups" of email cannot be []. Name at least one group, or leave it out.',
  ],
  [
    'a: JSON @email @positive',
    'In.a: positive checks numbers or bigints, but beside email in the group Default the value can only be strings. Remove one of the rules, or put them into atLeastOneOf.',
  ],
  [
    'a: JSON @all(constraints: { optional: {} })',
    'In.a: optional stands only directly inside collection. Remove it and keep its constraints.',
  ],
  ['a: [In] @unique(fields: "nmae") name: String', 'In.a: In has no field "nmae". Did you mean "name"?'],
  ['a: [Int] @unique(fields: "id")', 'In.a: Int has no field "id". Leave `fields` out.'],
  [
    'k: Kind a: JSON @switchOn(field: "k", cases: {})',
    'In.a: switchOn has no cases. Give `cases`, `registry` or both.',
  ],
  ['a: JSON @valid', 'In.a: valid leads into input objects, and this is none. Use collection for JSON.'],
  ['a: String @length(refs: { min: "lest" }) least: Int', 'In.a: In has no field "lest". Did you mean "least"?'],
  [
    'a: String @length(refs: { min: "b" }) b: String',
    'In.a: The option "min" of length takes integer, but "b" is String. Refer to a field of that type.',
  ],
  [
    'a: String @length(refs: { mn: "b" }) b: Int',
    'In.a: "refs" names the option "mn", which length does not have. Did you mean "min"?',
  ],
  [
    'a: String @regex(pattern: "x", refs: { pattern: "b" }) b: String',
    'In.a: The option "pattern" of regex cannot be a reference. Write its value in the rule.',
  ],
  [
    'a: Int @lessThan(refs: { value: "b" }) b: Int @greaterThan(refs: { value: "a" })',
    'In.a: The references go round in a circle: a -> b -> a. Keep the rule on one of the fields, or use an expression.',
  ],
  ['a: Kind @choice(choices: ["CAR", "VANN"])', 'In.a: The enum Kind has no value "VANN". Did you mean "VAN"?'],
  ['a: Kind @notEqualTo(value: "car")', 'In.a: The enum Kind has no value "car". Did you mean "CAR"?'],
  [
    'k: Kind a: JSON @switchOn(field: "k", cases: { CARS: [] })',
    'In.a: The enum Kind has no value "CARS". Did you mean "CAR"?',
  ],
  ['a: Int @callback(callback: "odd")', 'In.a: There is no callback "odd". Add it to the option `callbacks`.'],
  [
    'a: Int = 0 @positive',
    'In.a: The default value breaks positive ("Must be greater than zero."). Change the default value or the rule.',
  ],
  [
    'a: [Int] @all(groups: ["x"], constraints: { positive: { groups: "y" } })',
    'In.a: positive is in the group "y", but the all around it is not, so it would never run there. Add the group to the outer rule, or leave its groups out.',
  ],
])('%s is refused', (fields, problem) => {
  expect(problemsOf(withInput(fields))).toStrictEqual([problem]);
});

test.each([
  ['type: Kind a: Int @expression(expression: "this.tpye == null")', /column 6.*Did you mean "type"\?/],
  [
    'type: Kind a: Int @when(expression: "this.type == \'VAM\'", constraints: { notNull: {} })',
    /column 14.*Did you mean "VAN"\?/,
  ],
])('the expression in %s is refused with its column', (fields, problem) => {
  expect(problemsOf(withInput(fields))).toStrictEqual([expect.stringMatching(problem)]);
});

test.each([
  'a: JSON @email(groups: ["x"]) @positive(groups: ["y"])',
  'a: JSON @atLeastOneOf(constraints: [{ email: {} }, { positive: {} }])',
  'a: String = "2001-01-01" @greaterThan(value: "today")',
  'a: Int = 0 @positive(groups: ["create"])',
  'a: Int = 0 @greaterThan(refs: { value: "b" }) b: Int',
])('%s is accepted', (fields) => {
  expect(problemsOf(withInput(fields))).toStrictEqual([]);
});

test.each([
  ['@validate(groups: ["craete"])', 'Query.f: No rule is in the group "craete". Did you mean "create"?'],
  ['@validate(sequence: [["Default", "creat"]])', 'Query.f: No rule is in the group "creat". Did you mean "create"?'],
  [
    '@validate(groups: ["create"], provider: "p")',
    'Query.f: validate has groups and provider, which exclude each other. Keep one of them.',
  ],
  ['@validate(provider: "other")', 'Query.f: There is no provider "other". Add it to the option `providers`.'],
  [
    '@validate(groups: ["create", "text"])',
    expect.stringContaining('in the group create with text the value can only be'),
  ],
])('an operation with %s is refused', (directive, problem) => {
  const sdl = `scalar JSON type Query { f(a: JSON @positive(groups: ["create"]) @email(groups: ["text"])): Boolean ${directive} }`;
  expect(problemsOf(sdl, { providers: { p: () => [] } })).toStrictEqual([problem]);
});

test('a sequence that would switch the Default rules off is refused', () => {
  expect(
    problemsOf(withInput('a: Int @positive @notNull(groups: ["x"])', '@groupSequence(steps: ["x"])')),
  ).toStrictEqual([
    'In: The sequence replaces Default, but none of its steps runs positive, which is in Default. Add the step "In".',
  ]);
});

test('a sequence that is no list is refused', () => {
  expect(problemsOf(withInput('a: Int'), { mappings: [{ In: { groupSequence: 'In' } }] })).toStrictEqual([
    'In: The groups are empty or malformed. Give names; a step of a sequence may also be a list of names.',
  ]);
});

test('a rule where nothing would run it is refused', () => {
  expect(
    problemsOf('directive @d(a: Int @positive) on FIELD type Query { f: Int @expression(expression: "true") }'),
  ).toStrictEqual([
    "@d(a:): @positive would have no effect on this directive's argument. Rules check inputs. Move it to an argument or an input field.",
    'Query.f: @expression would have no effect on this field without arguments. Rules check inputs. Move it to an argument or an input field.',
  ]);
});

test('a mapping that names no type or field of the schema is refused', () => {
  const mappings = [{ Inn: { properties: { a: [email()] } }, In: { properties: { nmae: [length({ min: 1 })] } } }];
  expect(problemsOf(withInput('name: String'), { mappings })).toStrictEqual([
    'In.nmae: In has no field "nmae". Did you mean "name"?',
    'Inn: The schema has no input type or field with arguments named "Inn". Did you mean "In"?',
  ]);
});

test('a misspelt option is refused', () => {
  expect(problemsOf(withInput('a: Int'), { atomc: true, limits: { maxDepth: 0 } })).toStrictEqual([
    'options: There is no option "atomc". Did you mean "atomic"?',
    'options: The limit "maxDepth" cannot be 0. Give a whole number of at least 1, or Infinity.',
  ]);
});

test('a group that no operation asks for gets a warning', () => {
  const warnings = [];
  const sdl =
    'type Query { f(a: Int @positive(groups: ["create"]) @notNull(groups: ["craete"])): Boolean @validate(groups: ["create"]) }';
  applyValidation(schemaOf(sdl), { onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toStrictEqual([
    'graphql-verdict: No operation asks for the group "craete", so its rules on Query.f do not run. Did you mean "create"?',
  ]);
});

test.each([
  [
    '',
    [
      'graphql-verdict: No operation asks for the group "firm", so its rules on Address do not run. A provider\'s groups stay on its own type: to hand this one down, put @valid(groups: ["Default", "firm"]) on Customer.address.',
    ],
  ],
  ['@valid(groups: ["Default", "firm"])', []],
])("a nested rule in a group of the parent's provider, behind %j, warns as needed", (valid, expected) => {
  const warnings = [];
  const sdl = `
    input Address { vatId: String @notBlank(groups: ["firm"]) }
    input Customer @groupProvider(name: "kind") { name: String @notBlank(groups: ["firm"]) address: Address ${valid} }
    type Query { f(customer: Customer): Boolean }`;
  applyValidation(schemaOf(sdl), { providers: { kind: () => 'firm' }, onWarning: (text) => warnings.push(text) });
  expect(warnings).toStrictEqual(expected);
});

test('the warning about an idle group allows for a callback that asks for it', () => {
  const warnings = [];
  const sdl = 'type Query { f(a: Int @positive(groups: "late") @callback(callback: "again")): Boolean }';
  const callbacks = { again: () => ({ groups: 'late' }) };
  applyValidation(schemaOf(sdl), { callbacks, onWarning: (warning) => warnings.push(warning) });
  expect(warnings).toStrictEqual([
    'graphql-verdict: No operation asks for the group "late", so its rules on Query.f do not run, unless a rule of your own returns that group.',
  ]);
});
