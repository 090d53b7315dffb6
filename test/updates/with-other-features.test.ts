import { validatorFor } from 'graphql-verdict';
import { brief } from '../support/server';
import { api } from './support';

const byId = { 1: { id: 1, least: 4711, most: 5000, name: 'old' }, 2: { id: 2, least: 1, most: 2, name: 'old' } };
const rows = (fields, onList = '', options = {}) =>
  api(
    `input Row @stored(lookup: "byId", key: "id") { id: ID @length(max: 1), least: Int, ${fields} }
    type Mutation { save(rows: [Row!]! ${onList}): Boolean }`,
    { byId },
    options,
  );

test('a warning reads the record from the same load, shows none of it, and fails nothing if it lacks a property', async () => {
  const events = [];
  const { faults, loads } = rows(
    `most: Int @greaterThan(refs: { value: "stored.least" }, severity: "warning") @lessThan(refs: { value: "least" }, severity: "report")
    gone: Int @immutable(severity: "warning")`,
    '',
    { exposeValues: true, onValidated: (event) => events.push(event) },
  );
  expect(
    await faults(
      'a: save(rows: { id: 1, most: 1 }) b: save(rows: { id: 1, least: 1 }) c: save(rows: { id: 1, gone: 1 })',
    ),
  ).toEqual([]);
  expect(events.map(({ violations }) => brief(violations))).toEqual([
    ['rows[0].most TOO_LOW'],
    ['rows[0].most TOO_HIGH'],
    [],
  ]);
  expect(JSON.stringify(events.map(({ violations }) => violations))).not.toMatch(/4711|5000/);
  expect(loads).toHaveLength(3);
});

test("a callback's error holds back a warning's lookup, and the callback runs once", async () => {
  const [events, calls] = [[], []];
  const { faults } = rows(
    'name: String @callback(callback: "refuse") @exists(lookup: "byId", severity: "warning")',
    '',
    {
      callbacks: { refuse: (value) => !calls.push(value) },
      onValidated: (event) => events.push(event),
    },
  );
  await faults('save(rows: { id: 1, name: "x" })');
  expect([brief(events[0].violations), calls]).toEqual([['rows[0].name CALLBACK_FAILED'], ['x']]);
});

test('skipInvalid takes out the rows that the merge refuses, and hands on the others as they were sent', async () => {
  const { faults, received, loads } = rows(
    'most: Int @greaterThan(refs: { value: "least" }), name: String',
    '@skipInvalid @unique(fields: ["name"], perElement: true)',
  );
  expect(
    await faults('save(rows: [{ id: 1, most: 1, name: "a" }, { id: 9 }, { id: 22 }, { id: 2, most: 3 }, { id: 1 }])'),
  ).toEqual([]);
  expect({ received, loads }).toEqual({
    received: [{ rows: [{ id: '2', most: 3 }] }],
    loads: [['byId', '1', '9', '2']],
  });
});

test('skipInvalid does not skip its way past a key outside the list', async () => {
  const { faults, received } = api(
    `input Row @stored(lookup: "byId", key: "args.id") { name: String }
    type Mutation { save(id: ID, rows: [Row!]! @skipInvalid): Boolean }`,
    { byId },
  );
  expect([await faults('save(id: 9, rows: [{}, {}])'), received]).toEqual([['id NOT_FOUND'], []]);
});

test('validatorFor merges too', async () => {
  const { schema } = rows('most: Int @greaterThan(refs: { value: "least" })');
  const { violations } = await validatorFor(schema).validate('[Row!]', [{ id: 1, most: 1 }, { id: 9 }]);
  expect(brief(violations)).toEqual(['[0].most TOO_LOW', '[1].id NOT_FOUND']);
});

test('the work stops at the limit on violations', async () => {
  const { send } = rows('most: Int @immutable', '', { limits: { maxViolations: 2 } });
  const { errors } = await send(`save(rows: [${'{ id: 1, most: 1 } '.repeat(9)}])`);
  expect(errors[0].extensions).toMatchObject({ truncated: true, violations: { length: 2 } });
});
