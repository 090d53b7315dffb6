import { buildSchema, graphqlSync } from 'graphql';
import { applyValidation, toJsonSchema } from 'graphql-verdict';
import { printSchemaWithRules } from 'graphql-verdict/codegen';
import { explainReport } from '../../src/tools/cli/commands/explain';
import { changesOf, readingOf } from '../cli/diff-support';
import { brief, generate, isInUnion, issuesOf, load } from '../codegen/support';
import { api, clientOf } from './support';

const STORED = '@stored(lookup: "secretTable", key: "args.id")';
const sdl = (stored = STORED, fields = 'from: Int, to: Int') => `
  input Stay { name: String! @notBlank @length(max: 5), from: Int, to: Int @greaterThan(refs: { value: "from" }) }
  input Change @rulesOf(type: "Stay") ${stored} { name: String, ${fields} }
  type Mutation { change(id: ID!, input: Change!): Boolean }`;
const ALLOWING = STORED.replace(')', ', allowUnchanged: true)');
const FIELDS = `from: Int, to: Int, room: Int @immutable, beds: Int @expression(expression: "value >= stored.secretColumn")
  cots: Int @range(refs: { max: "context.secretPlan" })`;
const tables = { secretTable: { 1: { name: 'Ada', from: 5, to: 7 } } };
const OPERATION = 'mutation Change($id: ID!, $input: Change!) { change(id: $id, input: $input) }';

test('descriptions say that the type is merged', () => {
  const type: any = api(sdl(ALLOWING, FIELDS), tables).schema.getType('Change');
  expect([type.description, type.getFields().room.description, type.getFields().cots.description]).toEqual([
    'Rules:\n- Updates a stored record. To the rules, a field that is not sent has its stored value. A rule passes if the values that it reads are unchanged.',
    'Rules:\n- Cannot be changed.',
    'Rules:\n- At most `context.secretPlan`.',
  ]);
});

test('explain says what is loaded, and when each rule runs', () => {
  const lines = (text, coordinate) =>
    explainReport(readingOf(text), coordinate, undefined)
      .lines((_style, one) => one)
      .map((line) => line.trim().replace(/\] .*/, ']'));
  expect(lines(sdl(ALLOWING), 'Change.to')).toEqual([
    'Change.to',
    'The lookup secretTable loads the record for args.id, or it is NOT_FOUND.',
    'In the group "Default":',
    'Change.to Int',
    'greaterThan: Must be greater than `from`. [Default; if to or from changes; once from is valid]',
  ]);
  const onField = (rule) => `type Query { f(id: ID ${rule}): Int @stored(lookup: "a", key: "id") }`;
  expect(lines(onField(''), 'Query.f')).toEqual([
    'Query.f',
    'The lookup a loads the record for id, or it is NOT_FOUND.',
  ]);
  expect(lines(onField('@uuid'), 'Query.f').at(-1)).toContain('before the record is loaded');
});

test.each([
  ['adding stored', sdl(''), sdl(), ['breaking Change']],
  ['removing stored', sdl(), sdl(''), ['review Change']],
  ['another key', sdl(), sdl(STORED.replace('args.id', 'context.id')), ['review Change']],
  ['adding allowUnchanged', sdl(), sdl(ALLOWING), ['safe Change']],
  ['removing allowUnchanged', sdl(ALLOWING), sdl(), ['breaking Change']],
  ['adding immutable', sdl(), sdl(STORED, 'from: Int @immutable, to: Int'), ['breaking Change.from']],
  ['a tighter bound', sdl(), sdl().replace('max: 5', 'max: 4'), ['breaking Change.name']],
  [
    'adding where',
    'type Query { f(a: ID @exists(lookup: "a")): Int }',
    'type Query { f(a: ID @exists(lookup: "a", where: "record.b")): Int }',
    ['breaking Query.f(a:)'],
  ],
])('diff weighs %s', (_name, old, next, expected) => {
  expect(
    changesOf(old, next).flatMap(({ severity, coordinate }) =>
      coordinate.startsWith('Stay') ? [] : `${severity} ${coordinate}`,
    ),
  ).toEqual(expected);
});

test('JSON Schema lets any field be left out, and with allowUnchanged have any value', () => {
  const schemaOf = (stored): any => toJsonSchema(api(sdl(stored), tables).schema, { type: 'Change' });
  expect([schemaOf(STORED).required, schemaOf(STORED).properties.name.maxLength]).toEqual([undefined, 5]);
  expect(schemaOf(STORED).description).toContain('Updates a stored record.');
  expect(schemaOf(ALLOWING).properties.name.maxLength).toBeUndefined();
});

describe.each(['the schema', 'its published rules'])('a form from %s', (origin) => {
  function generated(stored, fields = FIELDS) {
    const { schema } = api(sdl(stored, fields), tables, { publishRules: true, describe: false });
    const published = (graphqlSync({ schema, source: '{ _validationRules }' }).data as any)._validationRules;
    expect(published).not.toContain('secret');
    return generate(origin === 'the schema' ? schema : published, OPERATION);
  }
  const faults = (source, input) => brief(issuesOf(load(source).ChangeMutationVariablesSchema, { id: '1', input }));

  test('runs the rules on a field that is sent, and leaves the rest to the server', () => {
    const source = generated(STORED);
    expect(faults(source, { to: 1, from: 2, room: 1, beds: 1, cots: 1 })).toEqual([]);
    expect(faults(source, { name: null })).toEqual(['input.name IS_BLANK']);
    expect(faults(generated(STORED, 'to: Int'), { name: 'Adelaide' })).toEqual(['input.name TOO_LONG']);
    expect(faults(generated(ALLOWING), { name: 'Adelaide' })).toEqual([]);
    expect(source).toContain('Change.to, greaterThan: It may read a stored value');
    expect(isInUnion(source, { propertyPath: 'id', code: 'NOT_FOUND' })).toBe(true);
  });
});

test('a printed schema keeps the rules that stored has brought', async () => {
  const printed = printSchemaWithRules(api(sdl().replace('from: Int,', 'from: Int!,'), tables).schema);
  const lookups = { secretTable: (ids) => ids.map((id) => tables.secretTable[id]) };
  const { faults } = clientOf(applyValidation(buildSchema(printed), { lookups }));
  expect(await faults('a: change(id: 1, input: { from: 8 }) b: change(id: 1, input: { from: null })')).toEqual([
    'input.to TOO_LOW',
    'input.from IS_NULL',
  ]);
});
