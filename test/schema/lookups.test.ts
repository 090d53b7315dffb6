import { problemsOf, serve } from '../support/server';

function table(rows) {
  const batches = [];
  const lookup = async (keys) => (batches.push(keys), keys.map((key) => rows.find((row) => row.key === key) ?? null));
  return { batches, lookup, rows };
}

test('300 list items make one call, with each key once', async () => {
  const { batches, lookup } = table(Array.from({ length: 149 }, (_, n) => ({ key: `${n}` })));
  const sdl = 'input Line { sku: ID! @exists(lookup: "sku") } type Query { order(lines: [Line!]!): Boolean }';
  const { faults } = await serve(sdl, { lookups: { sku: lookup } });
  const lines = Array.from({ length: 300 }, (_, n) => ({ sku: `${n % 150}` }));
  expect(await faults('query ($lines: [Line!]!) { order(lines: $lines) }', { lines })).toStrictEqual([
    'lines[149].sku NOT_FOUND',
    'lines[299].sku NOT_FOUND',
  ]);
  expect(batches.map((keys) => keys.length)).toStrictEqual([150]);
});

test('items behind an async provider, and sibling query fields, still share a batch', async () => {
  const { batches, lookup } = table([]);
  const sdl =
    'input Line @groupProvider(name: "p") { sku: ID @notTaken(lookup: "sku") } type Query { f(lines: [Line!]): Boolean }';
  const { faults } = await serve(sdl, { lookups: { sku: lookup }, providers: { p: async () => 'Default' } });
  expect(await faults('{ a: f(lines: [{ sku: 1 }, { sku: 2 }]) b: f(lines: { sku: 3 }) }')).toStrictEqual([]);
  expect(batches).toStrictEqual([['1', '2', '3']]);
});

test('nothing is cached between mutation fields or between requests', async () => {
  const { lookup, rows } = table([]);
  const sdl = 'type Query { ok: Boolean } type Mutation { claim(name: String! @notTaken(lookup: "name")): Boolean }';
  const claim = (_root, { name }) => rows.push({ key: name }) > 0;
  const { send, faults } = await serve(sdl, { lookups: { name: lookup } }, { resolvers: { Mutation: { claim } } });
  expect((await send('mutation { a: claim(name: "kim") b: claim(name: "kim") }')).data).toStrictEqual({
    a: true,
    b: null,
  });
  rows.length = 0;
  expect(await faults('mutation { claim(name: "kim") }')).toStrictEqual([]);
});

test.each([{}, { bail: true }])('a lookup gets no value that failed a rule of its field, with %j', async (options) => {
  const { batches, lookup } = table([]);
  const sdl = `input In @expression(expression: "this.one != 'x'") { one: ID @exists(lookup: "l") @length(min: 2) other: ID @exists(lookup: "l")
      few: [ID!] @exists(lookup: "l") @count(max: 1) } type Query { f(in: In): Boolean }`;
  const { faults } = await serve(sdl, { lookups: { l: lookup }, ...options });
  expect(await faults('{ f(in: { one: "x", other: "y", few: ["a", "b"] }) }')).toStrictEqual([
    'in EXPRESSION_FAILED',
    'in.one TOO_SHORT',
    'in.other NOT_FOUND',
    'in.few TOO_MANY',
  ]);
  expect(batches).toStrictEqual([['y']]);
});

test('a malformed element holds back only itself', async () => {
  const { batches, lookup } = table([]);
  const { faults } = await serve('type Query { f(ids: [ID] @exists(lookup: "l") @length(min: 2)): Boolean }', {
    lookups: { l: lookup },
  });
  expect(await faults('{ f(ids: ["x", null, "ok"]) }')).toStrictEqual(['ids[2] NOT_FOUND', 'ids[0] TOO_SHORT']);
  expect(batches).toStrictEqual([['ok']]);
});

test("notTaken excuses the caller's own record, or the one being changed", async () => {
  const { lookup } = table([{ key: 'kim', id: '1' }]);
  const sdl = `type Query { mine(name: String @notTaken(lookup: "l", unless: "record.id == context.userId")): Boolean
    edit(id: ID, name: String @notTaken(lookup: "l", unless: "record.id == args.id")): Boolean }`;
  const { faults } = await serve(sdl, { lookups: { l: lookup } });
  expect(await faults('{ mine(name: "kim") edit(id: 1, name: "kim") }', {}, { userId: '1' })).toStrictEqual([]);
  expect(await faults('{ mine(name: "kim") edit(id: 2, name: "kim") }', {}, { userId: '2' })).toStrictEqual([
    'name ALREADY_TAKEN',
    'name ALREADY_TAKEN',
  ]);
});

test('a key of several fields waits for just those fields', async () => {
  const batches = [];
  const seat = (keys) => (batches.push(keys), keys.map(() => ({})));
  const sdl = `input Seat @notTaken(lookup: "seat", fields: ["row", "number"], at: "number") { row: String @length(max: 1) number: Int note: String @length(max: 1) }
    type Query { f(seats: [Seat!]): Boolean }`;
  const { faults } = await serve(sdl, { lookups: { seat } });
  expect(
    await faults(
      '{ f(seats: [{ row: "A", number: 1, note: "long" }, { row: "AA", number: 1 }, { row: "B" }, { row: "A", number: 1 }]) }',
    ),
  ).toStrictEqual([
    'seats[0].number ALREADY_TAKEN',
    'seats[0].note TOO_LONG',
    'seats[1].row TOO_LONG',
    'seats[3].number ALREADY_TAKEN',
  ]);
  expect(batches).toStrictEqual([[{ row: 'A', number: 1 }]]);
});

test.each([
  ['throws', () => Promise.reject(new Error('The database is down.')), 'The database is down.'],
  [
    'returns too few',
    () => [],
    'The lookup "l" got 1 keys and returned 0 records. Return a record or null for each key, in order.',
  ],
])('a lookup that %s is a server error', async (_name, l, message) => {
  const { send, calls } = await serve('type Query { f(id: ID @notTaken(lookup: "l")): Boolean }', { lookups: { l } });
  const { errors } = await send('{ f(id: 1) }');
  expect(errors.map((error) => [error.message, error.extensions])).toStrictEqual([
    [message, { code: 'INTERNAL_SERVER_ERROR' }],
  ]);
  expect(calls).toStrictEqual([]);
});

test('null, undefined and false all mean that there is no record', async () => {
  const answers = { a: null, b: undefined, c: false, d: true, e: 0 };
  const lookups = { l: (keys) => keys.map((key) => answers[key]) };
  const { faults } = await serve('type Query { f(ids: [ID] @exists(lookup: "l")): Boolean }', { lookups });
  expect(await faults('{ f(ids: ["a", "b", "c", "d", "e"]) }')).toStrictEqual([
    'ids[0] NOT_FOUND',
    'ids[1] NOT_FOUND',
    'ids[2] NOT_FOUND',
  ]);
});

test('a path below args in `unless` stops start-up, unless some operation that uses the type has it', () => {
  const input = 'input Car { id: ID, plate: String @notTaken(lookup: "l", unless: "record.id == args.id") }';
  const problemsWith = (fields) => problemsOf(`${input} type Query { ${fields} }`, { lookups: { l: () => [] } });
  expect(problemsWith('add(car: Car): Int, edit(id: ID, car: Car): Int')).toEqual([]);
  expect(problemsWith('add(cars: [[Car]]): Int, find(id: ID): Int')).toEqual([
    expect.stringMatching(/^Car\.plate: .*Query\.add has no field "id"/),
  ]);
});
