import Ajv2020 from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import fc from 'fast-check';
import { getNullableType, graphql, isEnumType, isInputObjectType, isListType, isNonNullType } from 'graphql';
import { applyValidation, defineConstraint, toJsonSchema } from 'graphql-verdict';
import { length, notBlank } from 'graphql-verdict/engine';
import { schemaOf } from '../support/server';

const constraints = [
  defineConstraint({ name: 'label', description: 'A label.', constraints: () => [notBlank(), length({ max: 2 })] }),
  defineConstraint({
    name: 'onlyA',
    description: 'The letter a.',
    messages: { NOT_A: 'Use a.' },
    jsonSchema: () => ({ const: 'a' }),
    check: (value) => (value === 'a' ? undefined : { code: 'NOT_A' }),
  }),
];

const TYPES = `
  scalar JSON
  scalar Trimmed
  enum Kind { A B C }
  enum Shade { A B C }
  input Leaf { s: String @notBlank(groups: ["g"]) @length(max: 2) }
  input Tree { n: Int @positive, kids: [Tree!] @count(max: 1) }
  input Stepped @groupSequence(steps: [["Stepped"], ["g"]]) { s: String @length(max: 2) @notNull(groups: ["g"]), leaf: Leaf }
  input Provided @groupProvider(name: "none") { s: String @notBlank, leaf: Leaf }
  input Either @oneOf { s: String @notBlank @length(max: 1), n: Int }
  input Handing @groupSequence(steps: [["Handing"], ["g"]]) { leaf: Leaf @valid(groups: ["Default", "g"]) }
`;

const WORDS = [
  '',
  ' ',
  'a',
  ' a ',
  'ab',
  'abc',
  'a-b',
  '😀😀',
  'A',
  '1',
  '1.0',
  '1.2.2030',
  '01.02.2030',
  'a@b.co',
  '2030-01-31',
  '10.0.0.1',
];
const word = fc.constantFrom(...WORDS);
const number = fc.constantFrom(-1, 0, 1, 2, 3, 1.5, 2 ** 31);
const plain = fc.oneof(word, number, fc.constantFrom(null, true, false));
const json = fc.oneof(plain, fc.array(plain, { maxLength: 2 }), fc.dictionary(fc.constantFrom('a', 'b'), plain));
const SCALARS = { String: word, ID: word, Trimmed: word, Int: number, Float: number, Boolean: fc.boolean() };

function recordOf(members, depth) {
  const fields = members.map(({ name, type }) => [name, valueOf(type, depth)]);
  return fc.record(Object.fromEntries(fields), { requiredKeys: [] });
}

function valueOf(declared, depth) {
  const type: any = getNullableType(declared);
  if (depth > 4) return fc.constant(null);
  let value = SCALARS[type.name] ?? json;
  if (isListType(type)) value = fc.array(valueOf(type.ofType, depth + 1), { maxLength: 3 });
  if (isEnumType(type)) value = fc.constantFrom('A', 'B', 'C', 'D');
  if (isInputObjectType(type)) value = recordOf(Object.values(type.getFields()), depth + 1);
  return fc.option(value, { freq: isNonNullType(declared) ? 20 : 6 });
}

/** What the server and the export say to the same seeded values. */
async function verdicts(field, options = {}) {
  const schema: any = schemaOf(`${TYPES} type Query { f${field.replace(/\)( @validate.*)?$/, '): Boolean$1')} }`, {
    constraints,
  });
  schema.getType('Trimmed').parseValue = (text) => String(text).trim();
  schema.getType('Shade').getValue('B').value = 'A';
  const settings = { constraints, providers: { none: () => [] }, onWarning() {}, ...options };
  const ajv = addFormats(new Ajv2020({ strictTypes: false, keywords: ['x-schema-org'] }));
  const exportTakes = ajv.compile(toJsonSchema(schema, { type: 'Query.f', ...settings }));
  applyValidation(schema, settings);
  const { args } = schema.getQueryType().getFields().f;
  const variables = args.map(({ name, type }) => `$${name}: ${type}`);
  const source = `query (${variables}) { f(${args.map(({ name }) => `${name}: $${name}`)}) }`;
  const samples = fc.sample(recordOf(args, 0), { seed: 7, numRuns: 300 }).map((one) => JSON.stringify(one));
  return Promise.all(
    [...new Set(samples)].map(async (text) => ({
      text,
      server: !(await graphql({ schema, source, variableValues: JSON.parse(text) })).errors,
      exported: exportTakes(JSON.parse(text)),
    })),
  );
}

test.each<[string, object?]>([
  ['(v: Int!)'],
  ['(v: Kind @choice(choices: ["A", "B"]))'],
  ['(v: String @present)'],
  ['(v: String @notNull(allowAbsent: true))'],
  ['(v: String @notBlank(allowNull: true))'],
  ['(v: String = "a" @notBlank)'],
  ['(v: Boolean @isTrue)'],
  ['(v: ID @notEqualTo(value: "1"))'],
  ['(v: ID @choice(choices: [1, "a"]))'],
  ['(v: [ID!] @notEqualTo(value: 1))'],
  ['(v: Shade @equalTo(value: "B"))'],
  ['(v: Shade @choice(choices: ["A"], match: false))'],
  ['(k: Shade, v: String @switchOn(field: "k", cases: { B: [{ notBlank: {} }] }))'],
  ['(v: Handing)'],
  ['(v: String @slug)'],
  ['(v: String @email)'],
  ['(v: String @date)'],
  ['(v: String @ip)'],
  ['(v: String @startsWith(value: "a") @endsWith(value: "b"))'],
  ['(v: Float @range(min: 0, max: 2) @greaterThanOrEqual(value: 1))'],
  ['(v: [[String]] @length(max: 2) @count(min: 1))'],
  ['(v: [String] @unique @all(constraints: [{ notNull: {} }]))'],
  ['(v: [Kind!] @choice(choices: ["A", "B"], multiple: true, max: 2))'],
  ['(v: String @label)'],
  ['(v: [String] @all(constraints: [{ onlyA: {} }]))'],
  ['(v: String @atLeastOneOf(constraints: [{ blank: {} }, { length: { min: 3 } }]))'],
  ['(v: String @sequentially(constraints: [{ notNull: {} }, { length: { min: 2 } }]))'],
  ['(v: JSON @length(max: 2))'],
  ['(v: JSON @all(constraints: [{ positive: {} }]))'],
  [
    '(v: JSON @collection(fields: { a: [{ notNull: {} }], b: [{ optional: { constraints: [{ length: { max: 1 } }] } }] }))',
  ],
  ['(k: Kind, v: String @switchOn(field: "k", cases: { A: [{ notBlank: {} }], B: [{ length: { max: 1 } }] }))'],
  ['(v: Tree)'],
  ['(v: Either)'],
  ['(v: Stepped)'],
  ['(v: Provided)'],
  ['(v: [Leaf]) @validate(groups: ["g"])'],
  ['(v: Leaf) @validate(sequence: [["Default"], ["g"]])'],
  ['(v: Leaf @valid(groups: ["g"])) @validate(groups: ["Default", "g"])'],
  ['(v: Leaf @validate(groups: ["g"]), w: Leaf @validate(skip: true))'],
  ['(v: Leaf, w: Leaf @valid)', { cascade: 'explicit' }],
])('the export of %s agrees with the server', async (field, options = {}) => {
  const found = await verdicts(field, options);
  expect(found.filter(({ server, exported }) => server !== exported)).toStrictEqual([]);
  expect(new Set(found.map(({ server }) => server))).toStrictEqual(new Set([true, false]));
});

test.each([
  '(v: String! @type(type: "numeric") @positive @choice(choices: ["1"]))',
  '(v: JSON! @type(type: "numeric") @range(min: 1) @equalTo(value: 1))',
  '(v: String! @dateTime(format: "j.n.Y") @equalTo(value: "1.2.2030"))',
  '(v: Shade! @regex(pattern: "^A"))',
  '(v: Trimmed @length(max: 1) @notNull)',
  '(v: [Trimmed!] @choice(choices: ["a", "ab"], multiple: true, max: 2))',
  '(m: Int, v: Int! @range(refs: { min: "m" }))',
  '(b: Boolean, v: Int! @when(expression: "this.b == true", constraints: [{ positive: {} }]))',
  '(b: Boolean, v: Int @when(expression: "this.b == true", constraints: [{ positive: {} }], otherwise: [{ negative: {} }]))',
  '(k: Kind = A, v: String = "a" @switchOn(field: "k", cases: { A: [{ notBlank: {} }], B: [{ notNull: {} }] }))',
  '(v: String! @atLeastOneOf(constraints: [{ blank: {} }, { expression: { expression: "value == \'a\'" } }]))',
  '(v: String! @notBlank) @validate(provider: "none")',
])('the export of %s is looser than the server, and never stricter', async (field) => {
  const found = await verdicts(field);
  expect(found.filter(({ server, exported }) => server && !exported)).toStrictEqual([]);
  expect(found.some(({ server }) => server)).toBe(true);
  expect(found.some(({ exported }) => !exported)).toBe(true);
});

test('the export leaves a JSON scalar with `read` to the server', async () => {
  const scalars = { JSON: { read: (parsed) => JSON.stringify(parsed) } };
  const found = await verdicts('(v: JSON @notNull @length(min: 4))', { scalars });
  expect(found.filter(({ server, exported }) => server && !exported)).toStrictEqual([]);
  expect(found.some(({ server, text }) => server && text.includes('['))).toBe(true);
});
