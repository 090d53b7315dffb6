import { expression } from 'graphql-verdict/engine';
import * as v from 'valibot';
import { z } from 'zod';
import { api } from './support';

const STORED = '@stored(lookup: "byId", key: "id")';
const CHANGE = 'type Mutation { change(input: Change): Boolean }';

test('with allowUnchanged, a rule on the type that reads the record runs if any field changes', async () => {
  const { faults } = api(
    `input Change @stored(lookup: "byId", key: "id", allowUnchanged: true) @expression(expression: "!stored.closed || this.reopen") {
      id: ID, size: Int, reopen: Boolean
    } ${CHANGE}`,
    { byId: { 1: { size: 2, closed: true, reopen: false } } },
  );
  expect(await faults('change(input: { id: 1, size: 3 })')).toEqual(['input EXPRESSION_FAILED']);
  expect(await faults('change(input: { id: 1, size: 3, reopen: true })')).toEqual([]);
  expect(await faults('change(input: { id: 1, size: 2, reopen: false })')).toEqual([]);
});

test('nested updates that are not sent run the rules that read a changed parent, and no others', async () => {
  const line = { id: 7, amount: 4, state: 'open' };
  const { faults, loads } = api(
    `input Line @stored(lookup: "line", key: "id") {
      id: ID
      amount: Int @lessThan(refs: { value: "parent.most" })
      state: String @expression(expression: "value != stored.state")
    }
    input Change ${STORED} { id: ID, note: String, most: Int, first: Line, lines: [[Line]] } ${CHANGE}`,
    { byId: { 1: { most: 9, first: line, lines: [[null, line]] }, 2: { first: null, lines: [] } }, line: { 7: line } },
  );
  expect(await faults('change(input: { id: 1, note: "a" })')).toEqual([]);
  expect(loads).toEqual([['byId', '1']]);
  expect(await faults('change(input: { id: 1, most: 5 })')).toEqual([]);
  expect(await faults('change(input: { id: 2, most: 1 })')).toEqual([]);
  expect(await faults('change(input: { id: 1, most: 4 })')).toEqual([
    'input.first.amount TOO_HIGH',
    'input.lines[0][1].amount TOO_HIGH',
  ]);
});

describe.each(['', '@stored(lookup: "firm", key: "parent.id")'])('a nested input %s', (onFirm) => {
  const firm = { size: 8, vat: null };
  const nested = (onChange, onField, onVat, options = {}) =>
    api(
      `input Firm ${onFirm} { size: Int, vat: String ${onVat} }
      input Change ${STORED} ${onChange} { id: ID, kind: String, most: Int, firm: Firm ${onField} } ${CHANGE}`,
      { byId: { 1: { kind: 'home', most: 9, firm } }, firm: { 1: firm } },
      { providers: { byKind: ({ kind }) => (kind === 'firm' ? ['Default', 'firm'] : 'Default') }, ...options },
    ).faults;

  test.each([
    ['a provider', '@groupProvider(name: "byKind")', '@valid(groups: ["Default", "firm"])', '(groups: ["firm"])'],
    ['a condition', '', `@when(expression: "this.kind == 'firm'", constraints: [{ valid: {} }])`, ''],
  ])('is checked whole when %s turns its rules on', async (_by, onChange, onField, groups) => {
    const faults = nested(onChange, onField, `@notBlank${groups}`);
    expect(await faults('change(input: { id: 1, kind: "club" })')).toEqual([]);
    expect(await faults('change(input: { id: 1, kind: "firm" })')).toEqual(['input.firm.vat IS_BLANK']);
    expect(await faults('change(input: { id: 1, kind: "firm", firm: { size: 2 } })')).toEqual([
      'input.firm.vat IS_BLANK',
    ]);
    expect(await faults('change(input: { id: 1, kind: "firm", firm: { vat: "DE1" } })')).toEqual([]);
  });

  test('runs a function that reads a changed parent', async () => {
    const size = [expression({ expression: (own, { parent }: any) => own.size <= parent.most })];
    const faults = nested('', '', '', { mappings: [{ Firm: { properties: { size } } }] });
    expect(await faults('change(input: { id: 1, most: 8 })')).toEqual([]);
    expect(await faults('change(input: { id: 1, most: 7 })')).toEqual(['input.firm.size EXPRESSION_FAILED']);
  });
});

describe('a Standard Schema on the whole type', () => {
  const withSchema = (schema, record) =>
    api(
      `input Tag { text: String }
      input Note @standardSchema(name: "note") { size: Int, title: String, body: String, tags: [Tag] }
      input Change @rulesOf(type: "Note") ${STORED} { id: ID, size: Int, title: String } ${CHANGE}`,
      { byId: { 1: { id: 1, size: 1, title: null, body: null, tags: [{ text: null }], ...record } } },
      { schemas: { note: schema } },
    );
  const note = z.strictObject({
    size: z.number().max(5),
    title: z.string().optional(),
    body: z.string().nullable(),
    tags: z.array(z.object({ text: z.string().optional() })),
  });

  test.each([
    ['synchronous', note],
    ['asynchronous', note.extend({ size: z.number().refine(async (size) => size <= 5) })],
  ])('that is %s gets no key, and may take a stored null as absent', async (_kind, schema) => {
    const { faults } = withSchema(schema, {});
    expect(await faults('change(input: { id: 1, size: 2 })')).toEqual([]);
    expect(await faults('change(input: { id: 1, size: 6 })')).toEqual(['input.size SCHEMA_FAILED']);
    expect(await faults('change(input: { id: 1, title: null })')).toEqual(['input.title SCHEMA_FAILED']);
  });

  test('does not quote what it has computed from stored values', async () => {
    const schema = v.pipe(
      v.object({ size: v.number(), title: v.string(), body: v.string() }),
      v.transform(({ size, title, body }) => ({ size: size + Number(body), title: title.trim() })),
      v.object({ size: v.pipe(v.number(), v.maxValue(10)), title: v.pipe(v.string(), v.minLength(2, 'Too short.')) }),
    );
    const found = await withSchema(schema, { body: '4711' }).violations(
      'change(input: { id: 1, size: 1, title: " a " })',
    );
    expect(found.map(({ message }) => message)).toEqual(['Check this value.', 'Too short.']);
  });
});

test('a field that only a new record needs is described so', () => {
  const { schema } = api(
    `input Note { size: Int!, title: String @notBlank }
    input Change @rulesOf(type: "Note") ${STORED} { id: ID @notNull, size: Int, title: String } ${CHANGE}`,
    { byId: {} },
  );
  expect(Object.values(schema.getType('Change').getFields()).map(({ description }) => description)).toEqual([
    'Rules:\n- Required.',
    'Rules:\n- Not null. Required for a new record.',
    'Rules:\n- Not blank. Required for a new record.',
  ]);
});

describe('start-up warns', () => {
  const warningsOf = (sdl) => api(sdl, { byId: {} }, { providers: { pick: () => 'Default' } }).warnings;

  test('of a default value that hides a stored one from the rules', () => {
    const fields = 'id: ID, least: Int = 0, most: Int @greaterThan(refs: { value: "least" }), notify: Boolean = true';
    expect(warningsOf(`input Change ${STORED} { ${fields} } ${CHANGE}`)).toEqual([
      'Change.least has a default value, so an update that leaves it out sends that value in place of the stored one. Remove the default value.',
    ]);
  });

  test.each([
    'change(input: Change @validate(provider: "pick")): Int',
    'change(input: [Change]): Int @validate(provider: "pick")',
  ])('of a provider that cannot see the record, in %s', (field) => {
    const sdl = `input Change ${STORED} { id: ID, vat: String @notBlank(groups: ["firm"]) } type Mutation { ${field} }`;
    expect(warningsOf(sdl)).toEqual([
      'The provider for Mutation.change(input:) sees only what is sent, and not the record that Change updates. Put it on Change, with @groupProvider.',
    ]);
  });

  test('of idle groups on the copy, and not on the type whose provider runs them', () => {
    expect(
      warningsOf(`input Firm @groupProvider(name: "pick") { vat: String @notBlank(groups: ["firm"]) }
        input Change @rulesOf(type: "Firm") ${STORED} { id: ID, vat: String } ${CHANGE}`),
    ).toContain('No operation asks for the group "firm", so its rules on Change do not run.');
  });
});
