import { applyValidation } from 'graphql-verdict';
import { schemaOf, serve } from '../support/server';

const DISCOUNTS = `
  enum DiscountType { PERCENT FIXED }
  input DiscountInput {
    code: String! @length(min: 3, max: 20, payload: { severity: "warning", ticket: 7 })
    type: DiscountType!
    value: Int! @positive @when(expression: "this.type == 'PERCENT'", constraints: [{ lessThanOrEqual: { value: 100 } }])
  }
  type Query { ok: Boolean }
  type Mutation { createDiscount(input: DiscountInput!): Boolean }
`;
const CREATE = 'mutation ($input: DiscountInput!) { createDiscount(input: $input) }';

test('a field gets one error with all its violations, and its resolver does not run', async () => {
  const { send, calls } = await serve(DISCOUNTS);
  expect(await send(CREATE, { input: { code: 'x', type: 'PERCENT', value: 101 } })).toStrictEqual({
    data: { createDiscount: null },
    errors: [
      {
        message: 'input.code: Use at least 3 characters. (and 1 more)',
        locations: [{ line: 1, column: 37 }],
        path: ['createDiscount'],
        extensions: {
          code: 'BAD_USER_INPUT',
          violations: [
            {
              path: ['input', 'code'],
              propertyPath: 'input.code',
              code: 'TOO_SHORT',
              constraint: 'length',
              message: 'Use at least 3 characters.',
              params: { min: 3 },
            },
            {
              path: ['input', 'value'],
              propertyPath: 'input.value',
              code: 'TOO_HIGH',
              constraint: 'lessThanOrEqual',
              message: 'Must be at most 100.',
              params: { value: 100 },
            },
          ],
        },
      },
    ],
  });
  expect(calls).toStrictEqual([]);
});

test('valid input reaches the resolver unchanged', async () => {
  const { send, calls } = await serve(DISCOUNTS);
  const input = { code: 'spring', type: 'FIXED', value: 250 };
  expect(await send(CREATE, { input })).toStrictEqual({ data: { createDiscount: true } });
  expect(calls).toEqual([['createDiscount', { input }]]);
});

test.each([
  [{}, {}],
  [{ exposePayload: ['severity'] }, { payload: { severity: 'warning' } }],
  [{ exposePayload: true }, { payload: { severity: 'warning', ticket: 7 } }],
  [{ exposeValues: true }, { value: 'x' }],
])('with %j a violation also holds %j', async (options, extra) => {
  const { send } = await serve(DISCOUNTS, options);
  const { errors } = await send(CREATE, { input: { code: 'x', type: 'FIXED', value: 1 } });
  const { path, propertyPath, code, constraint, message, params, ...rest } = errors[0].extensions.violations[0];
  expect(rest).toStrictEqual(extra);
});

test('a field with nothing to check keeps its resolver', () => {
  const schema = schemaOf(`
    input Filter { term: String and: [Filter!] }
    input Draft { title: String @notBlank(groups: ["publish"]) }
    type Query {
      plain: Boolean
      search(filter: Filter): Boolean
      save(draft: Draft): Boolean
      skipped(size: Int @positive): Boolean @validate(skip: true)
      publish(draft: Draft): Boolean @validate(groups: ["publish"])
    }
  `);
  const fields = Object.values(applyValidation(schema).getQueryType().getFields());
  expect(fields.filter(({ resolve }) => resolve).map(({ name }) => name)).toStrictEqual(['publish']);
});

test('enums are compared by name, whatever their internal value', async () => {
  const sdl = `
    enum Size { S M L }
    input Box { size: Size @choice(choices: ["S", "M"]) other: Size @notEqualTo(refs: { value: "size" })
      sizes: [Size!] @unique @notEqualTo(value: L) note: String @when(expression: "this.size == 'S'", constraints: { notNull: {} }) }
    type Query { pack(box: Box): Boolean }`;
  const { faults, calls } = await serve(sdl, {}, { resolvers: { Size: { S: 0, M: 1, L: 2 } } });
  expect(await faults('{ pack(box: { size: S, other: S, sizes: [L, M, M] }) }')).toStrictEqual([
    'box.other IS_EQUAL',
    'box.sizes IS_NOT_UNIQUE',
    'box.sizes[0] IS_EQUAL',
    'box.note IS_NULL',
  ]);
  expect(await faults('{ pack(box: { size: L }) }')).toStrictEqual(['box.size NO_SUCH_CHOICE']);
  expect(await faults('{ pack(box: { size: M, other: S }) }')).toStrictEqual([]);
  expect(calls).toEqual([['pack', { box: { size: 1, other: 0 } }]]);
});

test('rules reach through lists, recursion and extensions', async () => {
  const { faults } = await serve(`
    input Node { children: [[Node]] leaf: Leaf }
    input Leaf { tags: [[String]] @count(max: 1) @length(min: 2) }
    extend input Leaf @expression(expression: "this.low <= this.high", at: "high") { low: Int high: Int @positive }
    type Query { walk(node: Node): Boolean }`);
  const leaf = { tags: [['ok', null], ['x']], low: 1, high: 0 };
  expect(
    await faults('query ($node: Node) { walk(node: $node) }', { node: { children: [null, [null, { leaf }]] } }),
  ).toStrictEqual([
    'node.children[1][1].leaf.high EXPRESSION_FAILED',
    'node.children[1][1].leaf.tags TOO_MANY',
    'node.children[1][1].leaf.tags[1][0] TOO_SHORT',
    'node.children[1][1].leaf.high TOO_LOW',
  ]);
});

test('a chain of a thousand types is planned, and its last rule is found', async () => {
  const types = Array.from(
    { length: 1000 },
    (_, n) => `input T${n} { next: ${n < 999 ? `T${n + 1}` : 'Int @positive'} }`,
  );
  const { faults } = await serve(`${types.join('\n')} type Query { first(t: T0): Boolean last(t: T960): Boolean }`);
  const t = Array.from({ length: 40 }).reduce((next) => ({ next }), 0);
  expect(await faults('query ($t: T960) { last(t: $t) }', { t })).toStrictEqual([`t${'.next'.repeat(40)} TOO_LOW`]);
});

test('with an explicit cascade only valid leads into nested inputs', async () => {
  const sdl = 'input A { n: Int @positive } type Query { f(a: A, b: A @valid): Boolean }';
  const { faults } = await serve(sdl, { cascade: 'explicit' });
  expect(await faults('{ f(a: { n: 0 }, b: { n: 0 }) }')).toStrictEqual(['b.n TOO_LOW']);
});

test('the arguments of an interface field bind the implementing types, once each', async () => {
  const sdl = `
    interface Paged { page(size: Int @range(max: 50)): Boolean }
    interface Sorted implements Paged { page(size: Int @divisibleBy(value: 10)): Boolean }
    type Query implements Sorted & Paged { page(size: Int @notEqualTo(value: 55)): Boolean }`;
  const { faults } = await serve(sdl);
  expect(await faults('{ page(size: 55) }')).toStrictEqual(['size TOO_HIGH', 'size NOT_DIVISIBLE_BY', 'size IS_EQUAL']);
});
