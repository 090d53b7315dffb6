import { defineConstraint, violationError } from 'graphql-verdict';
import { apollo, verdicts } from '../servers/support/transports';
import { createApi, open, problemsOf, warningsIn } from './support';

const IMPORT = `
  enum Policy { ALL_OR_NONE, KEEP_VALID }
  input Row { sku: String @trim @length(min: 2) @notTaken(lookup: "skus"), tags: [String] @skipInvalid @length(max: 3), price: Int @range(max: 9, severity: "warning") }
  input Batch { title: String @length(min: 2), rows: [Row] @skipInvalid @count(min: 1, max: 4) @unique(fields: ["sku"], perElement: true) }
  type Mutation {
    load(batch: Batch): Boolean
    choose(ids: [Int] @skipInvalid(if: "args.policy == 'KEEP_VALID'") @positive, policy: Policy): Boolean
    matrix(rows: [[Int]] @skipInvalid @positive): Boolean
    cells(rows: [[Int]] @all(constraints: [{ skipInvalid: {} }]) @positive): Boolean
  }
  type Subscription { watch(ids: [Int] @skipInvalid @positive): Boolean }`;

async function openImport(options = {}, transport?) {
  const skus = jest.fn((keys) => keys.map((key) => (key === 'old' ? {} : null)));
  return { ...(await open(IMPORT, { lookups: { skus }, ...options }, transport)), skus };
}
const load = (batch) => ['mutation ($batch: Batch) { load(batch: $batch) }', { batch }] as const;
const rowsOf = (...skus) => skus.map((sku) => ({ sku }));

test('the resolver gets the valid rows in order, after one lookup, and all paths are as sent', async () => {
  const { ask, calls, skus, told } = await openImport({}, apollo);
  const rows = [{ sku: 'x' }, { sku: 'old' }, { sku: ' ab ', tags: ['long one', 'ok'], price: 10 }, { sku: 'ab' }];
  const skipped = [
    'batch.rows[0].sku TOO_SHORT',
    'batch.rows[1].sku ALREADY_TAKEN',
    'batch.rows[2].tags[0] TOO_LONG',
    'batch.rows[3] IS_NOT_UNIQUE',
  ];
  const warnings = [...skipped, 'batch.rows[2].price TOO_HIGH'];
  expect(await ask(...load({ rows }))).toEqual([[], [`load: ${warnings.join(', ')}`]]);
  expect(calls).toEqual([
    {
      args: { batch: { rows: [{ sku: 'ab', tags: ['ok'], price: 10 }] } },
      warnings,
      skipped: ['batch.rows.0', 'batch.rows.1', 'batch.rows.2.tags.0', 'batch.rows.3'].map(
        (path, index) => `${path}: ${skipped[index]}`,
      ),
    },
  ]);
  expect([skus.mock.calls.map(([keys]) => keys), told()]).toEqual([
    [['old', 'ab']],
    [expect.stringMatching(/^Mutation.load passed, warning Row.sku TOO_SHORT, /)],
  ]);
});

test('a skipped row has one entry, with all that is wrong in it', async () => {
  const { send, calls } = await openImport();
  await send(...load({ rows: [{ sku: 'x', tags: ['long one'] }, { sku: 'ab' }] }));
  expect(calls[0].skipped).toEqual(['batch.rows.0: batch.rows[0].sku TOO_SHORT, batch.rows[0].tags[0] TOO_LONG']);
});

test.each([
  [
    'the list as sent',
    { rows: rowsOf('x', 'ab', 'cd', 'ef', 'gh') },
    ['load: batch.rows TOO_MANY, batch.rows[0].sku TOO_SHORT'],
    [],
  ],
  ['what is left of it', { rows: rowsOf('x') }, ['load: batch.rows TOO_FEW'], ['load: batch.rows[0].sku TOO_SHORT']],
  [
    'a field beside it',
    { title: 'x', rows: rowsOf('x', 'ab') },
    ['load: batch.title TOO_SHORT, batch.rows[0].sku TOO_SHORT'],
    [],
  ],
])('a rule on %s refuses the field', async (_name, batch, errors, warnings) => {
  const { ask, calls } = await openImport();
  expect([await ask(...load(batch)), calls]).toEqual([[errors, warnings], []]);
});

test('a client may choose', async () => {
  const { ask, calls } = await openImport();
  const choose = (policy) => ask(`mutation { choose(ids: [0, 1, null], policy: ${policy}) }`);
  const found = ['choose: ids[0] TOO_LOW'];
  expect([await choose('KEEP_VALID'), await choose('ALL_OR_NONE'), await choose('null')]).toEqual([
    [[], found],
    [found, []],
    [found, []],
  ]);
  expect(calls.map(({ args }) => args.ids)).toEqual([[1, null]]);
});

test('in a list of lists it skips an inner list, and inside `all` a single value', async () => {
  const { send, calls } = await openImport();
  await send('mutation { matrix(rows: [[1, 0], [2], null]) cells(rows: [[1, 0], [2], null]) }');
  expect(calls.map(({ args, skipped }) => [args.rows, skipped])).toEqual([
    [[[2], null], ['rows.0: rows[0][1] TOO_LOW']],
    [[[1], [2], null], ['rows.0.1: rows[0][1] TOO_LOW']],
  ]);
});

test('past the limit on violations every element is still checked, and the client is told', async () => {
  const { ask, calls } = await openImport({ limits: { maxViolations: 2, maxViolationsPerRequest: 2 } });
  const field = 'choose(ids: [0, 0, 1, 0, 2, 0], policy: KEEP_VALID)';
  expect(await ask(`mutation { a: ${field} b: ${field} }`)).toEqual([
    [],
    ['a: ids[0] TOO_LOW, ids[1] TOO_LOW, ...', 'b: ...'],
  ]);
  expect(calls.map(({ args, skipped }) => [args.ids, skipped])).toEqual([
    [
      [1, 2],
      ['ids.0: ids[0] TOO_LOW', 'ids.1: ids[1] TOO_LOW', 'ids.3: ', 'ids.5: '],
    ],
    [
      [1, 2],
      ['ids.0: ', 'ids.1: ', 'ids.3: ', 'ids.5: '],
    ],
  ]);
});

test('skippable errors do not crowd out the one that refuses', async () => {
  const sdl = 'type Mutation { save(ids: [Int] @skipInvalid @positive, name: String @email): Boolean }';
  const { ask } = await open(sdl, { limits: { maxViolations: 2 } });
  expect(await ask('mutation { save(ids: [0, 0, 0], name: "x") }')).toEqual([['save: name INVALID_EMAIL, ...'], []]);
});

test('the later steps of a sequence run on what the earlier ones have left', async () => {
  const sdl =
    'type Mutation { save(ids: [Int] @skipInvalid @positive(groups: "a") @range(max: 5, groups: "b")): Boolean @validate(sequence: ["a", "b"]) }';
  const { send, calls } = await open(sdl);
  await send('mutation { save(ids: [6, 0, 1, 7]) }');
  expect(calls).toMatchObject([
    { args: { ids: [1] }, skipped: ['ids.0: ids[0] TOO_HIGH', 'ids.1: ids[1] TOO_LOW', 'ids.3: ids[3] TOO_HIGH'] },
  ]);
});

test('a rule that refuses one more element after each removal refuses the field in the end', async () => {
  const lastOne = jest.fn((ids) => ({ code: 'NO', message: 'No.', path: [ids.length - 1] }));
  const sdl = 'type Mutation { save(ids: [Int] @skipInvalid @lastOne): Boolean }';
  const definition = {
    name: 'lastOne',
    description: 'Refuses.',
    appliesTo: 'list',
    messages: { NO: 'No.' },
    check: lastOne,
  } as const;
  const { ask, calls } = await open(sdl, { constraints: [defineConstraint(definition)] });
  const [errors] = await ask('mutation ($ids: [Int]) { save(ids: $ids) }', { ids: Array(500).fill(1) });
  expect([errors, calls, lastOne.mock.calls.length]).toEqual([['save: ids[484] NO'], [], 16]);
});

test('a dry run passes, and says what would be skipped', async () => {
  const { ask, calls } = await openImport();
  expect([await ask('mutation @dryRun { matrix(rows: [[0]]) }'), calls]).toEqual([
    [['matrix: DRY_RUN'], ['matrix: rows[0][0] TOO_LOW']],
    [],
  ]);
});

test('skipped elements do not stop an atomic mutation', async () => {
  const { ask, calls } = await openImport({ atomic: true });
  expect(await ask('mutation { a: matrix(rows: [[0], [1]]) b: matrix(rows: [[2], [0]]) }')).toEqual([
    [],
    ['a: rows[0][0] TOO_LOW', 'b: rows[1][0] TOO_LOW'],
  ]);
  expect(calls.map(({ args }) => args.rows)).toEqual([[[1]], [[2]]]);
});

test('a subscription opens with the valid elements, and each event has the same', async () => {
  const { stream, calls } = await openImport();
  expect((await stream('subscription { watch(ids: [0, 1]) }')).map(warningsIn)).toEqual([
    ['watch: ids[0] TOO_LOW'],
    [],
  ]);
  expect(calls).toEqual(
    Array(3).fill({ args: { ids: [1] }, warnings: ['ids[0] TOO_LOW'], skipped: ['ids.0: ids[0] TOO_LOW'] }),
  );
});

test('an update without a record is skipped', async () => {
  const sdl = `input Change @stored(lookup: "rows", key: "id") { id: ID, size: Int @immutable }
    type Mutation { save(changes: [Change] @skipInvalid): Boolean }`;
  const rows = jest.fn((ids) => ids.map((id) => (id === '9' ? null : { size: 1 })));
  const { send, calls } = await open(sdl, { lookups: { rows } });
  await send('mutation { save(changes: [{ id: 9 }, { id: 1, size: 2 }, { id: 2, size: 1 }]) }');
  expect([calls[0].args, calls[0].skipped, rows.mock.calls.length]).toEqual([
    { changes: [{ id: '2', size: 1 }] },
    ['changes.0: changes[0].id NOT_FOUND', 'changes.1: changes[1].size CANNOT_CHANGE'],
    1,
  ]);
});

test.each([
  ['String @skipInvalid', 'skipInvalid takes elements out of a list, but this is String. Move it to the list.'],
  ['JSON @skipInvalid', 'skipInvalid takes elements out of a list, but this is JSON.'],
  ['[Int] @skipInvalid(if: "args.polisy")', 'polisy'],
  ['[Int] @when(expression: "true", constraints: [{ skipInvalid: {} }])', 'skipInvalid cannot stand inside when.'],
])('start-up refuses %s', (argument, text) => {
  expect(problemsOf(`type Mutation { save(a: ${argument}, policy: Boolean): Boolean }`)).toEqual([
    expect.stringContaining(text),
  ]);
});

test('violationError names an element by its index as sent', async () => {
  const { schema } = createApi('type Mutation { save(ids: [Int] @skipInvalid @positive): Boolean }');
  schema.getMutationType()!.getFields().save.resolve = (_source, { ids }, context, info) =>
    violationError({ path: ['ids', ids.indexOf(7)], code: 'ALREADY_TAKEN' }, { context, info });
  const { send } = await apollo(schema);
  expect(verdicts(await send('mutation { save(ids: [0, 1, 0, 7]) }'))).toEqual(['save: ids[3] ALREADY_TAKEN']);
});

test('a warning on the list judges it as sent and what is left, and says each thing once', async () => {
  const { ask } = await open(`type Mutation {
    add(ids: [Int] @skipInvalid @positive @count(min: 2, max: 2, severity: "warning") @range(min: 5, severity: "warning")): Boolean
  }`);
  expect(await ask('mutation { add(ids: [-1, 1, -1]) }')).toEqual([
    [],
    ['add: ids[0] TOO_LOW, ids[2] TOO_LOW, ids NOT_EQUAL_COUNT, ids[1] TOO_LOW'],
  ]);
});

test('a report on the list finds what the same rule would refuse as an error', async () => {
  const { ask, told } = await open(
    'type Mutation { add(ids: [Int] @skipInvalid @positive @count(max: 1, severity: "report")): Boolean }',
  );
  await ask('mutation { add(ids: [1, -1]) }');
  expect(told()).toEqual([
    'Mutation.add reported, warning Mutation.add(ids:) TOO_LOW, report Mutation.add(ids:) TOO_MANY',
  ]);
});

test('a finding at an element that does not exist refuses the call once', async () => {
  const callbacks = { closes: (ids) => [{ path: [ids.length], code: 'NO_END' }] };
  const { ask } = await open('type Mutation { add(ids: [Int] @skipInvalid @callback(callback: "closes")): Boolean }', {
    callbacks,
  });
  expect(await ask('mutation { add(ids: [1]) }')).toEqual([['add: ids[1] NO_END'], []]);
});
