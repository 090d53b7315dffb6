import { sequence } from 'graphql-verdict';
import { serve } from '../support/server';

const USER = `
  input Address { city: String @notBlank zip: String @notBlank(groups: ["billing"]) }
  input User { name: String @notBlank id: ID @notNull(groups: ["update"]) address: Address }`;
const EMPTY = '{ address: {} }';
const run = async (field, options?, context?) =>
  (await serve(`${USER} type Query { ${field} }`, options)).faults(`{ f(user: ${EMPTY}) }`, {}, context);

test.each([
  ['', ['user.name IS_BLANK', 'user.address.city IS_BLANK']],
  ['@validate(groups: ["update", "billing"])', ['user.id IS_NULL', 'user.address.zip IS_BLANK']],
  ['@validate(groups: ["Address"])', ['user.address.city IS_BLANK']],
  ['@validate(sequence: ["billing", "Default"])', ['user.address.zip IS_BLANK']],
  ['@validate(sequence: [["update", "billing"], "Default"])', ['user.id IS_NULL', 'user.address.zip IS_BLANK']],
  ['@validate(skip: true)', []],
])('an operation with "%s" runs its groups', async (directive, expected) => {
  expect(await run(`f(user: User): Boolean ${directive}`)).toStrictEqual(expected);
});

test("an argument's choice replaces the field's", async () => {
  const { faults } = await serve(`${USER} type Query {
    f(a: User @validate(groups: ["update"]), b: User, c: User @validate(skip: true)): Boolean @validate(sequence: ["billing", "Default"]) }`);
  expect(await faults(`{ f(a: {}, b: ${EMPTY}, c: ${EMPTY}) }`)).toStrictEqual([
    'a.id IS_NULL',
    'b.address.zip IS_BLANK',
  ]);
  expect(await faults('{ f(a: { id: 1 }, b: {}) }')).toStrictEqual(['b.name IS_BLANK']);
});

test('a provider gets the arguments, the argument or the object, and the context', async () => {
  const seen = [];
  const record = async (value, { context }) => (seen.push([value, context.role]), 'Default');
  const { faults } = await serve(
    `input Car @groupProvider(name: "record") { seats: Int @positive }
     type Query { f(cars: [Car!] @validate(provider: "record")): Boolean @validate(provider: "record") }`,
    { providers: { record } },
  );
  expect(await faults('{ f(cars: [{ seats: 0 }]) }', {}, { role: 'admin' })).toStrictEqual(['cars[0].seats TOO_LOW']);
  expect(seen).toEqual([
    [{ cars: [{ seats: 0 }] }, 'admin'],
    [[{ seats: 0 }], 'admin'],
    [{ seats: 0 }, 'admin'],
  ]);
});

test.each([
  ['a list runs together', ['update', 'billing'], ['user.id IS_NULL', 'user.address.zip IS_BLANK']],
  ['a sequence stops', sequence('update', 'billing'), ['user.id IS_NULL']],
  ['no group runs nothing', [], []],
])('from a provider, %s', async (_name, groups, expected) => {
  expect(
    await run('f(user: User): Boolean @validate(provider: "p")', { providers: { p: () => groups } }),
  ).toStrictEqual(expected);
});

test.each([
  [
    ['updat'],
    'A group that was chosen at run time is unknown. No rule is in the group "updat". Did you mean "update"?',
  ],
  [undefined, 'Groups must be a name, a list of names, or a sequence(...).'],
])('a provider that returns %j is a server error', async (groups, message) => {
  const { send, calls } = await serve(`${USER} type Query { f(user: User): Boolean @validate(provider: "p") }`, {
    providers: { p: () => groups },
  });
  const { errors } = await send('{ f(user: {}) }');
  expect(errors.map((error) => [error.message, error.extensions])).toStrictEqual([
    [message, { code: 'INTERNAL_SERVER_ERROR' }],
  ]);
  expect(calls).toStrictEqual([]);
});

test("a type's sequence stops for each list element on its own", async () => {
  const { faults } = await serve(`
    input Pin @groupSequence(steps: ["Pin", "strict"]) { code: String @length(min: 4) @regex(pattern: "^[0-9]*$", groups: ["strict"]) }
    type Query { f(pins: [Pin!]): Boolean }`);
  expect(await faults('{ f(pins: [{ code: "x" }, { code: "xxxx" }]) }')).toStrictEqual([
    'pins[0].code TOO_SHORT',
    'pins[1].code REGEX_FAILED',
  ]);
});

test('valid with groups filters the cascade', async () => {
  const { faults } = await serve(
    `${USER} type Query { f(user: User @valid(groups: ["update"])): Boolean @validate(groups: ["Default", "update"]) }`,
  );
  expect(await faults(`{ f(user: ${EMPTY}) }`)).toStrictEqual(['user.id IS_NULL']);
});

test.each([
  ['', {}, ['a TOO_SHORT', 'a INVALID_EMAIL', 'b.c TOO_LOW', 'b.c NOT_DIVISIBLE_BY']],
  ['@validate(bail: true)', {}, ['a TOO_SHORT', 'b.c TOO_LOW']],
  ['', { bail: true }, ['a TOO_SHORT', 'b.c TOO_LOW']],
  ['@validate(bail: false)', { bail: true }, ['a TOO_SHORT', 'a INVALID_EMAIL', 'b.c TOO_LOW', 'b.c NOT_DIVISIBLE_BY']],
])('bail with "%s" and %j', async (directive, options, expected) => {
  const sdl = `input B { c: Int @positive @divisibleBy(value: 2) } type Query { f(a: String @length(min: 3) @email, b: B): Boolean ${directive} }`;
  expect(await (await serve(sdl, options)).faults('{ f(a: "x", b: { c: -1 }) }')).toStrictEqual(expected);
});

test.each([
  [{ groupSequence: ['billing', 'Default'] }, ['user.address.zip IS_BLANK']],
  [{ groupProvider: () => 'update' }, ['user.id IS_NULL']],
])("a mapping chooses an operation's groups with %j", async (choice, expected) => {
  expect(await run('f(user: User): Boolean', { mappings: [{ 'Query.f': choice }] })).toStrictEqual(expected);
});
