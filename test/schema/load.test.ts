import { buildASTSchema, graphql } from 'graphql';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { all, callback, createValidator, expression } from 'graphql-verdict/engine';
import { brief, schemaOf, serve } from '../support/server';

const range = (length) => Array.from({ length }, (_, index) => index + 1);

function spies(options = {}) {
  const seen = [];
  const item = (ids) => ids.map((id) => (seen.push(id), id > 0 ? { id } : null));
  const now = (value) => seen.push(value) > 0;
  return {
    seen,
    options: {
      lookups: { item },
      callbacks: { now, later: async (value) => now(value) },
      providers: { later: async (row) => (seen.push(row), ['Default']) },
      ...options,
    },
  };
}

describe('an oversized value', () => {
  const ROW = 'input Row { id: Int! @exists(lookup: "item") }';
  const rows = '[{ id: 1 }, { id: 2 }, { id: 3 }]';
  const each = (name) => `@all(constraints: [{ callback: { callback: "${name}" } }])`;

  test.each([
    ['rows', ROW, '[Row!] @count(max: 2)', rows, 'TOO_MANY'],
    ['rows in lists of lists', ROW, '[[Row!]] @count(max: 1)', `[${rows}, []]`, 'TOO_MANY'],
    ['rows of an exact number', ROW, '[Row!] @count(min: 2, max: 2)', rows, 'NOT_EQUAL_COUNT'],
    ['rows under a referenced bound', ROW, '[Row!] @count(refs: { max: "most" })', rows, 'TOO_MANY'],
    [
      'rows under a bound in a branch',
      ROW,
      '[Row!] @when(expression: "this.most == 2", constraints: [{ count: { max: 2 } }])',
      rows,
      'TOO_MANY',
    ],
    [
      'rows that wait for their groups',
      'input Row @groupProvider(name: "later") { id: Int! @exists(lookup: "item") }',
      '[Row!] @count(max: 2)',
      rows,
      'TOO_MANY',
    ],
    ['elements with an async callback', '', `[Int!] @count(max: 2) ${each('later')}`, '[1, 2, 3]', 'TOO_MANY'],
    ['elements with a callback before the bound', '', `[Int!] ${each('now')} @count(max: 2)`, '[1, 2, 3]', 'TOO_MANY'],
    ['a text', '', 'String @callback(callback: "now") @length(max: 2)', '"abc"', 'TOO_LONG'],
    [
      'a text of too many bytes',
      '',
      'String @length(max: 2, countUnit: "bytes") @callback(callback: "now")',
      '"€"',
      'TOO_LONG',
    ],
    ['a text of too many words', '', 'String @wordCount(max: 1) @callback(callback: "now")', '"a b"', 'TOO_MANY_WORDS'],
  ])('reaches no lookup or callback: %s', async (_name, types, argument, literal, code) => {
    const { seen, options } = spies();
    const { faults } = await serve(`${types} type Query { f(v: ${argument}, most: Int = 2): Boolean }`, options);
    expect([await faults(`{ f(v: ${literal}) }`), seen]).toEqual([[`v ${code}`], []]);
  });

  test.each([
    ['a text', '', `[String] ${each('now')} @length(max: 2)`, '["a", "abc", null, "b"]', 'TOO_LONG', ['a', null, 'b']],
    ['a list', ROW, '[[Row!]] @all(constraints: [{ count: { max: 2 } }])', `[[{ id: 7 }], ${rows}]`, 'TOO_MANY', [7]],
  ])('that is %s in a list is the only element left out', async (_name, types, argument, literal, code, expected) => {
    const { seen, options } = spies();
    const { faults } = await serve(`${types} type Query { f(v: ${argument}): Boolean }`, options);
    expect([await faults(`{ f(v: ${literal}) }`), seen]).toEqual([[`v[1] ${code}`], expected]);
  });

  test('keeps its other violations in their order, and its neighbours keep their lookups', async () => {
    const { seen, options } = spies();
    const { faults } = await serve(
      `type Query { f(v: [Int!] @positive @exists(lookup: "item") @count(max: 1), w: Int @exists(lookup: "item")): Boolean }`,
      options,
    );
    expect(await faults('{ f(v: [0, 5], w: -1) }')).toEqual(['v[0] TOO_LOW', 'v TOO_MANY', 'w NOT_FOUND']);
    expect(seen).toEqual([-1]);
  });

  test.each([
    ['within its bound', '@count(max: 2)', []],
    ['that is too short', '@count(min: 3, max: 3)', ['v NOT_EQUAL_COUNT']],
    [
      'that another alternative allows',
      '@atLeastOneOf(constraints: [{ count: { max: 1 } }, { count: { min: 2 } }])',
      [],
    ],
    ['whose bound is in another group', '@count(max: 1, groups: ["Strict"])', []],
  ])('is not a list %s', async (_name, rules, own) => {
    const { faults } = await serve(`${ROW} type Query { f(v: [Row!] ${rules}): Boolean }`, spies().options);
    expect(await faults('{ f(v: [{ id: 1 }, { id: 0 }]) }')).toEqual([...own, 'v[1].id NOT_FOUND']);
  });
});

describe('maxAsyncChecks', () => {
  const limited = async (rules, query, ids) => {
    const { seen, options } = spies({ limits: { maxAsyncChecks: 6 } });
    const { send, calls } = await serve(`type Query { f(ids: [Int!] ${rules}): Boolean }`, options);
    const { errors = [] } = await send(`query($ids: [Int!]) { ${query} }`, { ids });
    return { refused: errors.map(({ path, extensions }) => `${path} ${extensions.code}`), calls: calls.length, seen };
  };

  test.each([
    '@exists(lookup: "item")',
    '@all(constraints: [{ callback: { callback: "later" } }])',
    '@all(constraints: [{ sequentially: { constraints: [{ exists: { lookup: "item" } }, { positive: {} }] } }])',
    '@atLeastOneOf(constraints: [{ exists: { lookup: "item" } }, { count: { min: 1 } }])',
  ])('refuses repeated keys early under %s', async (rules) => {
    const { refused, calls, seen } = await limited(rules, 'f(ids: $ids)', Array(100).fill(1));
    expect([refused, calls]).toEqual([['f TOO_MANY_LOOKUPS'], 0]);
    expect(seen.length).toBeLessThanOrEqual(7);
  });

  test('counts across aliases, and answers the fields that fit', async () => {
    const query = 'a: f(ids: $ids) b: f(ids: $ids) c: f(ids: $ids)';
    expect(await limited('@exists(lookup: "item")', query, [1, 2, 3])).toEqual({
      refused: ['c TOO_MANY_LOOKUPS'],
      calls: 2,
      seen: [1, 2, 3],
    });
  });

  test('counts the violations that waiting fields hold', async () => {
    const rules = '@negative @callback(callback: "later")';
    const { refused } = await limited(rules, 'a: f(ids: $ids) b: f(ids: $ids)', [1, 2, 3]);
    expect(refused.sort()).toEqual(['a BAD_USER_INPUT', 'b TOO_MANY_LOOKUPS']);
  });

  test('grows with maxLookupKeys', async () => {
    const run = (limits) => {
      const schema = schemaOf('type Query { f(ids: [Int!] @exists(lookup: "item")): Boolean }');
      const variableValues = { ids: Array(50_001).fill(1) };
      const source = 'query($ids: [Int!]) { f(ids: $ids) }';
      return graphql({ schema: applyValidation(schema, spies({ limits }).options), source, variableValues });
    };
    expect((await run({})).errors.map(({ message }) => message)).toEqual([
      'This request needs more than 50000 async checks. Send less at once.',
    ]);
    expect((await run({ maxLookupKeys: 20_000 })).errors).toBeUndefined();
  });

  test('does not hold outside a schema unless it is set', async () => {
    const constraints = all({ constraints: [callback({ callback: () => true, deferred: true })] });
    expect(await createValidator().validate(range(50_001), { constraints })).toEqual([]);
    await expect(
      createValidator({ limits: { maxAsyncChecks: 2 } }).validate(range(3), { constraints }),
    ).rejects.toThrow('more than 2 async checks');
  });
});

const aliases = (count, field) =>
  range(count)
    .map((index) => `a${index}: ${field}`)
    .join(' ');

describe('maxRepeatedInput', () => {
  const sdl = `
    input Note { text: String @length(min: 1) }
    type Query { f(notes: [Note]): Boolean, free(notes: [Note2]): Boolean, self: Query }
    input Note2 { text: String }`;
  const text = 'x'.repeat(400);
  async function refused(query) {
    const resolvers = { Query: { self: () => ({}), f: () => true, free: () => true } };
    const { send } = await serve(sdl, { limits: { maxRepeatedInput: 1000 } }, { resolvers });
    const declared = query.includes('$text') ? 'query($text: String) ' : '';
    const { errors = [] } = await send(declared + query, { text });
    return errors.map(({ path, extensions }) => `${path.join('.')} ${extensions.code}`);
  }
  const all = (...paths) => paths.map((path) => `${path} TOO_MANY_REPEATS`);
  const twice = (fragment) => `a: self { ${fragment} } b: self { ${fragment} }`;
  const inFour = ['a.a.f', 'a.b.f', 'b.a.f', 'b.b.f'];
  const throughFragments = (value) =>
    `{ ${twice('...A')} } fragment A on Query { ${twice('...B')} } fragment B on Query { f(notes: { text: ${value} }) }`;

  test.each([
    ['lets a variable have a few aliases', `{ ${aliases(3, 'f(notes: { text: $text })')} }`, []],
    ['lets literals have any number', `{ ${aliases(9, `f(notes: { text: "${text}" })`)} }`, []],
    ['ignores fields without rules', `{ f ${aliases(9, 'free(notes: { text: $text })')} }`, []],
    ['counts aliases', `{ ${aliases(4, 'f(notes: { text: $text })')} }`, all('a1', 'a2', 'a3', 'a4')],
    ['counts uses in one list', `{ f(notes: [${'{ text: $text } '.repeat(4)}]) }`, all('f')],
    ['counts a variable in fragments', throughFragments('$text'), all(...inFour)],
    ['counts a literal in fragments', throughFragments(`"${text}"`), all(...inFour)],
  ])('%s', async (_name, query, expected) => expect(await refused(query)).toEqual(expected));
});

describe('the size of an answer', () => {
  const sdl = `type Shop { price(n: Int @positive): Int } type Query { shop: Shop
    f(top: String, all: [String] @lessThan(refs: { value: "top" })): Int }`;
  const start = (options = {}) => serve(sdl, options, { resolvers: { Query: { shop: () => ({}) } } });
  const long = 'l'.repeat(100_000);

  test('a long alias is repeated in a few errors, and the other fields are refused without a path', async () => {
    const { errors, data } = await (
      await start()
    ).send(`{ ${long}: shop { ${aliases(50, 'price(n: 0)')} } s: shop { price(n: 0) } }`);
    expect(errors.map(({ path }) => path)).toEqual([
      ...range(50).map((index) => (index <= 10 ? [long, `a${index}`] : [])),
      ['s', 'price'],
    ]);
    expect(Object.values(data[long])).toEqual(Array(50).fill(null));
  });

  test('errors about wrong types stop at the same size', async () => {
    const { errors } = await (await start()).send(`{ ${long}: shop { ${aliases(50, 'price(n: "x")')} } }`);
    expect(errors.map(({ extensions }) => extensions.truncated)).toEqual([...Array(10), true]);
  });

  test.each([
    ['a referenced bound', {}, { top: long, all: Array(50).fill('z') }, 5],
    ['an exposed value', { exposeValues: true }, { top: 'a', all: Array(20).fill(long) }, 10],
  ])('%s counts for its length', async (_name, options, variables, count) => {
    const { errors } = await (
      await start(options)
    ).send('query($top: String, $all: [String]) { f(top: $top, all: $all) }', variables);
    expect([errors[0].extensions.violations.length, errors[0].extensions.truncated]).toEqual([count, true]);
  });

  test('an error has the locations that GraphQL would give it', async () => {
    const { errors } = await (await start()).send('{\r\n  shop {\n price(n: 0)\r    price(n: 0) } }');
    expect(errors[0].locations).toEqual([
      { line: 3, column: 2 },
      { line: 4, column: 5 },
    ]);
  });

  test('the published rules are not repeated for every alias', async () => {
    const { send } = await start({ publishRules: true });
    expect((await send(`{ ${aliases(2, '_validationRules')} }`)).errors).toBeUndefined();
    const { data, errors } = await send(`{ ${aliases(5000, '_validationRules')} }`);
    expect([data, errors.map(({ extensions }) => extensions.code)]).toEqual([null, ['TOO_MANY_REPEATS']]);
  });
});

describe('a large value that many elements read', () => {
  const list = range(40).map((index) => `c${index}`);
  const rowsOf = (values) => values.map((value) => ({ value }));
  async function start(rule, options = {}) {
    const reads = [];
    const sdl = `scalar Code
      input Row { value: String ${rule} }
      input Form { codes: [Code], copy: [Code], code: Code, text: String, rows: [Row] }
      type Query { f(input: Form): Boolean }`;
    const scalars = { Code: { read: (code) => (reads.push(code), code) } };
    const { send, faults } = await serve(sdl, { ...spies().options, scalars, ...options });
    const query = 'query($input: Form) { f(input: $input) }';
    return { reads, send: (input) => send(query, { input }), faults: (input) => faults(query, { input }) };
  }

  test.each([
    ['@expression(expression: "value in parent.codes")', 'EXPRESSION_FAILED', 40],
    [
      '@atLeastOneOf(constraints: [{ expression: { expression: "value in args.input.codes" } }, { isNull: {} }])',
      'AT_LEAST_ONE_OF',
      40,
    ],
    ['@expression(expression: "parent.codes == parent.copy and value != \'x\'")', 'EXPRESSION_FAILED', 80],
    ['@expression(expression: "parent.code contains value")', 'EXPRESSION_FAILED', 1],
    ['@choice(refs: { choices: "parent.codes" })', 'NO_SUCH_CHOICE', 40],
  ])('is read once by %s', async (rule, code, count) => {
    const { reads, faults } = await start(rule);
    const rows = rowsOf([...Array(5).fill(list).flat(), 'x', 'c1']);
    expect(await faults({ codes: list, copy: list, code: list.join().repeat(5), rows })).toEqual([
      `input.rows[200].value ${code}`,
    ]);
    expect(reads).toHaveLength(count);
  });

  test('is read afresh in the next validation, since the caller may have changed it', async () => {
    const check = createValidator().compile({
      constraints: all({ constraints: [expression({ expression: 'value in context.ids' })] }),
    });
    const context = { ids: range(40) };
    expect(check([1, 2, 40], { context })).toEqual([]);
    context.ids[39] = 0;
    expect(brief(check([1, 2, 40], { context }))).toEqual(['[2] EXPRESSION_FAILED']);
  });

  test('may be joined with each of them only up to maxRepeatedInput', async () => {
    const options = { limits: { maxRepeatedInput: 10_000 } };
    const input = { text: 'x'.repeat(1000), rows: rowsOf(list) };
    const withEach = await start('@expression(expression: "length(value ~ parent.text) > 0")', options);
    expect((await withEach.send(input)).errors.map(({ extensions }) => extensions.code)).toEqual(['TOO_MANY_REPEATS']);
    const once = await start('@expression(expression: "length(parent.text ~ \'!\') > length(value)")', options);
    expect(await once.faults(input)).toEqual([]);
  });
});

test('maxSkippedErrors refuses the fields that have more invalid elements than the request may skip', async () => {
  const typeDefs = withConstraints('type Query { f(ids: [Int!] @skipInvalid @positive): [Int] }');
  const schema = applyValidation(buildASTSchema(typeDefs), { limits: { maxSkippedErrors: 3 } });
  const source = '{ a: f(ids: [0, 1, 0]) b: f(ids: [0, 2]) c: f(ids: [3, 0, 0]) d: f(ids: [4]) }';
  const { data, errors } = await graphql({ schema, source, rootValue: { f: ({ ids }) => ids } });
  expect(data).toEqual({ a: [1], b: [2], c: null, d: [4] });
  expect(errors.map(({ extensions }) => [brief(extensions.violations), extensions.truncated])).toEqual([
    [['ids[1] TOO_LOW'], true],
  ]);
});

describe('a field below a list', () => {
  async function start(count, options = {}) {
    const resolvers = { Query: { items: () => Array(count).fill({}) }, Item: { maybe: () => 1, always: () => 1 } };
    const sdl = `type Item { maybe(text: String @length(min: 2)): Int, always(text: String @length(min: 2)): Int! }
      type Query { items: [Item], root(text: String @length(min: 2)): Boolean }`;
    return (await serve(sdl, options, { resolvers })).send;
  }
  const codesOf = (errors) => errors.map(({ extensions }) => extensions.code);

  test.each([
    ['maybe', { maybe: null }],
    ['always', null],
  ])('shares one error with the others once there are too many: %s', async (field, item) => {
    const { data, errors } = await (await start(1100))(`{ items { ${field}(text: "") } root(text: "") }`);
    expect(data).toEqual({ items: Array(1100).fill(item), root: null });
    expect(codesOf(errors)).toEqual([...Array(1000).fill('BAD_USER_INPUT'), 'TOO_MANY_ERRORS', 'BAD_USER_INPUT']);
    expect(errors.slice(-2).map(({ path }) => path)).toEqual([[], ['root']]);
  });

  test('pays for large arguments with each item, and for ordinary ones not at all', async () => {
    const send = await start(6, { limits: { maxRepeatedInput: 3500 } });
    const ask = (length) => send('query($text: String) { items { maybe(text: $text) } }', { text: 'x'.repeat(length) });
    expect((await ask(980)).errors).toBeUndefined();
    const { data, errors } = await ask(2000);
    expect(data.items.map(({ maybe }) => maybe)).toEqual([1, 1, 1, 1, null, null]);
    expect(codesOf(errors)).toEqual(['TOO_MANY_REPEATS', 'TOO_MANY_REPEATS']);
  });
});
