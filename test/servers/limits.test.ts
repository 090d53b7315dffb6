import { makeExecutableSchema } from '@graphql-tools/schema';
import { applyValidation, constraintTypeDefs, type ValidationOptions } from 'graphql-verdict';
import { createShop, GOOD, SIGNUP } from './support/shop';
import { apollo, plain, verdicts, yoga, type Answer } from './support/transports';

const schemaOf = (sdl: string) => makeExecutableSchema({ typeDefs: [constraintTypeDefs, sdl] });
const aliases = (count: number, field: string) => Array.from({ length: count }, (_, n) => `a${n}: ${field}`).join(' ');
const numbered = (count: number) => Array.from({ length: count }, (_, n) => `key${n}`);
const counts = ({ errors }: Answer) =>
  errors!.map(({ extensions }) => `${extensions.violations.length}${extensions.truncated ? '+' : ''}`);

describe.each(Object.entries({ apollo, yoga }))('%s', (_name, start) => {
  async function open(limits: ValidationOptions['limits'] = {}) {
    const shop = createShop();
    return { ...shop, ...(await start(shop.schema, { ...shop.options, limits })) };
  }
  const TAGS = 'query ($names: [String!]) { tags(names: $names) }';
  const USERS = 'query ($keys: [String!]) { users(emails: $keys) }';

  test.each([
    [100, {}, '100'],
    [101, {}, '100+'],
    [4, { maxViolations: 3 }, '3+'],
  ])('%i violations under %j give %s', async (length, limits, expected) => {
    const { send } = await open(limits);
    expect(counts(await send(TAGS, { names: Array(length).fill('a') }))).toEqual([expected]);
  });

  test.each(['tags(names: $names)', 'users(emails: $names)'])('aliases of %s share one budget', async (field) => {
    const { send, ran } = await open();
    const answer = await send(`query ($names: [String!]) { ${aliases(13, field)} }`, { names: Array(90).fill('a') });
    expect([counts(answer), ran]).toEqual([[...Array(11).fill('90'), '10+', '0+'], []]);
  });

  test('a huge key is not multiplied by aliases', async () => {
    const { send } = await open();
    const value = { theme: 'dark', ['k'.repeat(99_000)]: 1 };
    const answer = await send(`query ($value: JSON) { ${aliases(12, 'settings(value: $value)')} }`, { value });
    expect(counts(answer)).toEqual([...Array(10).fill('1'), '0+', '0+']);
  });

  test.each([
    ['an input object', 'tree', 'query ($v: Tree) { tree(root: $v) }', 500],
    ['a JSON scalar', 'json', 'query ($v: JSON) { json(value: $v) }', 50_000],
  ])('%s may be 64 deep, and a deeper one gets one TOO_DEEP', async (_what, field, query, hostile) => {
    const { send, ran } = await open();
    const codesAt = async (depth: number) => {
      const { errors = [] } = await send(query, `{"v":${'{"child":'.repeat(depth)}null${'}'.repeat(depth)}}`);
      return errors.flatMap(({ extensions }) => extensions.violations.map(({ code }: any) => code));
    };
    expect([await codesAt(64), await codesAt(65), await codesAt(hostile)]).toEqual([[], ['TOO_DEEP'], ['TOO_DEEP']]);
    expect(ran).toEqual([field]);
  });

  test('the depth is configurable', async () => {
    const { send } = await open({ maxDepth: 1 });
    expect(verdicts(await send('{ tree(root: { child: {} }) }'))).toEqual(['tree: root.child TOO_DEEP']);
  });

  test.each([
    [2500, {}, [1000, 1000, 500]],
    [5, { maxBatchSize: 2 }, [2, 2, 1]],
  ])('%i keys under %j are looked up as %j', async (count, limits, sizes) => {
    const { send, users } = await open(limits);
    users.mockImplementation((keys) => keys);
    expect(verdicts(await send(USERS, { keys: numbered(count) }))).toEqual([]);
    expect(users.mock.calls.map(([keys]) => keys.length)).toEqual(sizes);
  });

  test('the keys of a request are capped', async () => {
    const { send, users, ran } = await open();
    users.mockImplementation((keys) => keys);
    expect(verdicts(await send(USERS, { keys: numbered(10_001) }))).toEqual(['users: TOO_MANY_LOOKUPS']);
    expect([users.mock.calls.flatMap(([keys]) => keys).length, ran]).toEqual([0, []]);
  });

  test.each([
    ['throws', () => JSON.parse('')],
    ['rejects', () => Promise.reject(new Error('The database is down.'))],
    ['loses a record', () => []],
    ['hangs', () => new Promise(() => {})],
  ])('a lookup that %s is a server error, and the resolver does not run', async (how, lookup) => {
    const { send, users, ran } = await open({ timeout: 30 });
    users.mockImplementationOnce(lookup);
    expect([verdicts(await send(SIGNUP, { input: GOOD })), ran]).toEqual([['signup: INTERNAL_SERVER_ERROR'], []]);
    expect(users.mock.calls[0][1].signal.aborted).toBe(how === 'hangs');
    expect(verdicts(await send(SIGNUP, { input: GOOD }))).toEqual([]);
  });

  test('keys that every object has are ordinary data in JSON', async () => {
    const { send } = await open();
    const settings = '{"v":{"__proto__":{"theme":"dark"},"constructor":{"prototype":{"theme":"dark"}}}}';
    expect(verdicts(await send('query ($v: JSON) { settings(value: $v) }', settings))).toEqual([
      'settings: value.theme MISSING_FIELD, value.__proto__ NO_SUCH_FIELD, value.constructor NO_SUCH_FIELD',
    ]);
    expect(({} as any).theme).toBeUndefined();
    const distinct = async (values: string) =>
      verdicts(await send('query ($v: [JSON]) { distinct(values: $v) }', `{"v":${values}}`)).length === 0;
    expect(await distinct('[{"__proto__":1},{"__proto__":2},{},{"toJSON":1},"constructor"]')).toBe(true);
    expect(await distinct('[{"__proto__":1},{"__proto__":1}]')).toBe(false);
  });
});

test('the work stops at the limit', async () => {
  const refuse = jest.fn(() => false);
  const schema = schemaOf('type Query { a(b: [Int] @all(constraints: [{ callback: { callback: "refuse" } }])): Int }');
  const { send } = await plain(schema, { callbacks: { refuse } });
  expect(counts(await send('query ($b: [Int]) { a(b: $b) }', { b: Array(5000).fill(1) }))).toEqual(['100+']);
  expect(refuse).toHaveBeenCalledTimes(101);
});

test('an async rule that hangs is aborted', async () => {
  let signal!: AbortSignal;
  const hang = (_value: unknown, tools: any) => new Promise(() => (signal = tools.signal));
  const schema = schemaOf('type Query { a(b: Int @callback(callback: "hang")): Int }');
  const { errors } = await (await plain(schema, { callbacks: { hang }, limits: { timeout: 5 } })).send('{ a(b: 1) }');
  expect([errors![0].message, signal.aborted]).toEqual(['Validation did not finish within 5 ms.', true]);
});

test('unique reads each object a fixed number of times', async () => {
  const { schema, options } = createShop();
  const { send } = await plain(schema, options);
  const readsFor = async (length: number) => {
    let reads = 0;
    const v = Array.from({ length }, (_, id) =>
      Object.defineProperty({}, 'id', { enumerable: true, get: () => (reads++, id) }),
    );
    expect(verdicts(await send('query ($v: [JSON]) { distinct(values: $v) }', { v }))).toEqual([]);
    return reads;
  };
  expect(await readsFor(2000)).toBe(20 * (await readsFor(100)));
});

test('fields named after what every object inherits have their own rules', async () => {
  const { send } = await apollo(
    schemaOf(`
      input Odd { constructor: String @notNull, toString: String @length(min: 2) }
      type Query { constructor(toString: Odd, valueOf: Int @notNull): Int, toString(hasOwnProperty: Int @positive): Int }
    `),
  );
  expect(verdicts(await send('{ constructor(toString: { toString: "a" }) toString(hasOwnProperty: 0) }'))).toEqual([
    'constructor: toString.constructor IS_NULL, toString.toString TOO_SHORT, valueOf IS_NULL',
    'toString: hasOwnProperty TOO_LOW',
  ]);
});

test('a pattern that can backtrack exponentially stops the start', () => {
  const sdl = 'type Query { a(b: String @regex(pattern: "^(a+)+$")): Int }';
  expect(() => applyValidation(schemaOf(sdl))).toThrow(/Query\.a\(b:\).*exponential/);
  expect(() => applyValidation(schemaOf(sdl), { allowUnsafePatterns: true })).not.toThrow();
});
