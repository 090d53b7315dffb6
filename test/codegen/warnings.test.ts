import { defineConstraint } from 'graphql-verdict';
import { readViolations, readWarnings } from 'graphql-verdict/client';
import { de } from '../../src/locales/de';
import { brief, generate, isInUnion, load, startServer } from './support';

const SDL = `
  enum Policy { ALL_OR_NONE, KEEP_VALID }
  input Row { sku: String @length(min: 2), tags: [String] @skipInvalid @length(max: 3), price: Int @range(max: 9, severity: "warning") }
  input Batch {
    title: String @length(min: 2) @length(min: 4, severity: "warning") @email(severity: "report")
    rows: [Row] @skipInvalid(if: "args.policy == 'KEEP_VALID'") @count(min: 1, max: 3)
  }
  type Query { load(batch: Batch, policy: Policy): Boolean }`;
const LOAD = 'query Load($batch: Batch, $policy: Policy) { load(batch: $batch, policy: $policy) }';

const validate = (schema, value) => schema['~standard'].validate(value);
const briefly = ({ issues = [], warnings = [] }) => [brief(issues), brief(warnings)];
const formOf = (fields, config = {}, modules = {}) =>
  load(generate(`input Form ${fields} type Query { a(form: Form): Int }`, '', config), modules).FormSchema;

test.each([
  [{ title: 'abc' }, null, [], ['batch.title TOO_SHORT']],
  [{ title: 'a' }, null, ['batch.title TOO_SHORT'], ['batch.title TOO_SHORT']],
  [
    {
      rows: [
        { sku: 'x', price: 10 },
        { tags: ['long'], price: 10 },
      ],
    },
    'KEEP_VALID',
    [],
    ['batch.rows[0].sku TOO_SHORT', 'batch.rows[1].tags[0] TOO_LONG', 'batch.rows[1].price TOO_HIGH'],
  ],
  [{ rows: [{ sku: 'x' }, {}] }, 'ALL_OR_NONE', ['batch.rows[0].sku TOO_SHORT'], []],
  [{ rows: [{}, {}, {}, {}] }, 'KEEP_VALID', ['batch.rows TOO_MANY'], []],
])('a form and the unions agree with the server on %j under %s', async (batch, policy, issues, warnings) => {
  const [code, server] = [generate(SDL, LOAD), await startServer(SDL)];
  const { body }: any = await server.executeOperation({ query: LOAD, variables: { batch, policy } });
  const answer = JSON.parse(JSON.stringify(body.singleResult));
  const result = validate(load(code).LoadQueryVariablesSchema, { batch, policy });
  expect(briefly(result)).toEqual([issues, warnings]);
  expect([result.issues ?? [], result.warnings ?? []]).toEqual([readViolations(answer), readWarnings(answer)]);
  expect(result.value).toEqual(issues.length > 0 ? undefined : { batch, policy });
  const union = /LoadQueryWarning =[^;]*/.exec(code)?.[0];
  expect(readWarnings(answer).filter((one) => !isInUnion(union, one))).toEqual([]);
});

test('warnings have a union of their own, and a report is nowhere', () => {
  const code = generate(SDL, LOAD);
  expect(/LoadQueryWarning =([^;]*)/.exec(code)?.[1].split('\n  | ')).toEqual([
    '',
    'ViolationAt<"batch.title", "TOO_SHORT">',
    'ViolationAt<`batch.rows[${number}].sku`, "TOO_SHORT">',
    'ViolationAt<`batch.rows[${number}].tags[${number}]`, "TOO_LONG">',
    'ViolationAt<`batch.rows[${number}].price`, "TOO_HIGH">',
  ]);
  expect(/LoadQueryViolation =[^;]*/.exec(code)?.[0]).not.toContain('TOO_HIGH');
  expect(code).toBe(generate(SDL.replace('@email(severity: "report")', ''), LOAD));
});

test('the form of an input type lacks the arguments, so it takes the condition for true', () => {
  const { BatchSchema } = load(generate(SDL));
  expect(briefly(validate(BatchSchema, { rows: [{ sku: 'x' }, {}] }))).toEqual([[], ['rows[0].sku TOO_SHORT']]);
});

test('a warning is translated, and trips no sequence', () => {
  const form = formOf(
    '{ a: Int @sequentially(constraints: [{ range: { max: 1, severity: "warning" } }, { range: { max: 5 } }]) }',
  );
  const { issues, warnings } = validate(form.withOptions({ locale: 'de', locales: [de] }), { a: 6 });
  expect([issues[0].params, warnings]).toEqual([
    { max: 5 },
    [{ ...issues[0], params: { max: 1 }, message: issues[0].message.replace('5', '1'), severity: 'warning' }],
  ]);
  expect(warnings[0].message).not.toBe(validate(form, { a: 6 }).warnings[0].message);
});

test.each([
  ['is async', async () => ({ code: 'NO' })],
  ['throws', () => JSON.parse('{')],
])('a form stays valid and synchronous if a warning %s', (_name, check) => {
  const own = defineConstraint({
    name: 'own',
    description: 'Own.',
    appliesTo: 'number',
    messages: { NO: 'No.' },
    check,
  });
  const config = { serverOptions: { constraints: [own] }, importConstraints: { own: './own' } };
  const form = formOf('{ a: Int @own(severity: "warning") @negative(severity: "warning") }', config, {
    './own': { own },
  });
  expect(briefly(validate(form, { a: 1 }))).toEqual([[], ['a TOO_HIGH']]);
});

describe('a rule on a list that may lose elements', () => {
  const LOOKUP = '@notTaken(lookup: "ids")';
  const EVEN = '@expression(expression: "value.length % 2 == 0")';
  const STEPS = '@groupSequence(steps: ["Form", "late"])';

  test.each([
    [
      'blocks on what is left, if the form has every rule',
      `{ ids: [Int] @skipInvalid @positive ${EVEN} }`,
      [0, 1],
      [['ids EXPRESSION_FAILED'], ['ids[0] TOO_LOW']],
    ],
    [
      'does not, if the server may skip more',
      `{ ids: [Int] @skipInvalid @positive ${LOOKUP} ${EVEN} }`,
      [0, 1],
      [[], ['ids[0] TOO_LOW']],
    ],
    [
      'still blocks on the list as sent',
      `{ ids: [Int] @skipInvalid ${LOOKUP} ${EVEN} }`,
      [1],
      [['ids EXPRESSION_FAILED'], []],
    ],
    [
      'unless a rule of the server may hold it back',
      `${STEPS} { ids: [Int] @skipInvalid ${LOOKUP} @count(max: 1, groups: "late"), a: Int @notNull(groups: "late") }`,
      [1, 2],
      [['a IS_NULL'], []],
    ],
  ])('%s', (_name, fields, ids, expected) => {
    expect(briefly(validate(formOf(fields), { ids }))).toEqual(expected);
  });
});

test('only a form with these features has the new format, and a later one is refused', () => {
  const code = generate(
    'input A { a: Int @positive } input B { a: Int @positive(severity: "warning") } type Query { a(a: A, b: B): Int }',
  );
  expect(code.match(/format: \d/g)).toEqual(['format: 2', 'format: 3']);
  for (const changed of [code.replace('format: 3', 'format: 4'), code.replace('plan.passes', 'undefined')])
    expect(() => validate(load(changed).BSchema, {})).toThrow('needs a newer graphql-verdict');
});

test('a warning that is left to the server is listed, and costs the form nothing', () => {
  const code = generate('input A { a: ID @exists(lookup: "ids", severity: "warning") } type Query { a(a: A): Int }');
  expect(code.match(/format: \d|A.a, exists|\$\$\$/g)).toEqual(['A.a, exists', 'format: 2']);
});

describe('readWarnings', () => {
  const violation = { path: ['a'], propertyPath: 'a', code: 'TOO_LOW', message: 'Low.', severity: 'warning' };
  const extensions = {
    warnings: [{ path: ['save'], violations: [violation] }, { message: "Another plugin's" }, 'text'],
  };

  test.each([
    ['a response', { data: {}, extensions }],
    ['deferred parts', [{ data: {} }, { incremental: [{ data: {}, extensions }] }]],
    ['a result and its error, once', { extensions, error: { errors: [], extensions } }],
    ["graphql-request's error", { response: { extensions } }],
    ["Relay's error", { source: { errors: [], extensions } }],
    ['a body that is left as text', { error: { bodyText: JSON.stringify({ extensions }) } }],
  ])('reads %s', (_name, source) => {
    expect([readWarnings(source), readWarnings(source, { field: 'other' })]).toEqual([[violation], []]);
  });

  test.each([undefined, null, 'text', { extensions: { warnings: 1 } }])('finds none in %j', (source) => {
    expect(readWarnings(source)).toEqual([]);
  });
});
