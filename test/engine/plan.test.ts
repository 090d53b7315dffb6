import { all, createValidator, expression, valid } from 'graphql-verdict/engine';
import { brief, problemsOf, serve } from '../support/server';

describe('a field of an interface', () => {
  const interfaces = (second) => `
    interface Priced { sell(n: Int @range(max: 3, groups: ["priced"])): Boolean @validate(groups: ["priced"]) }
    interface Even { sell(n: Int @divisibleBy(value: 2, groups: ["even"])): Boolean @validate(${second}) }`;

  test('hands on its groups beside those of another, also where the implementer sets bail', async () => {
    const { faults } = await serve(`${interfaces('groups: ["even"]')}
      type Query implements Priced & Even { sell(n: Int): Boolean @validate(bail: false) }`);
    expect(await faults('{ sell(n: 5) }')).toEqual(['n TOO_HIGH', 'n NOT_DIVISIBLE_BY']);
  });

  test('stops start-up if its choice of groups cannot be combined with that of another', () => {
    expect(
      problemsOf(`${interfaces('sequence: ["even"]')} type Query implements Priced & Even { sell(n: Int): Boolean }`),
    ).toEqual([
      'Query.sell: Priced.sell and Even.sell choose its groups in ways that cannot be combined. Give it a validate of its own.',
    ]);
  });

  test('reports a rule once that the implementer repeats', async () => {
    const { faults } = await serve(`interface Named { find(name: String @length(min: 2)): Boolean }
      type Query implements Named { find(name: String @length(min: 2) @length(min: 3)): Boolean }`);
    expect(await faults('{ find(name: "a") }')).toEqual(['name TOO_SHORT', 'name TOO_SHORT']);
  });
});

test('presence rules in a @oneOf input judge only the member that is given', async () => {
  const { faults } = await serve(`input Contact @oneOf { mail: String @notBlank, phone: String @notNull }
    type Query { f(all: [Contact!]!): Boolean }`);
  expect(await faults('{ f(all: [{ phone: "1" }, { mail: "a" }, { mail: "" }]) }')).toEqual(['all[2].mail IS_BLANK']);
});

test("valid with Default among its groups hands Default on from a type's own sequence", async () => {
  const { faults } = await serve(`
    input Seat { row: Int @positive, meal: String @notNull(groups: ["long"]) }
    input Flight @groupSequence(steps: ["Flight", "long"]) { seats: [Seat] @valid(groups: ["Default", "long"]) }
    type Query { f(a: Flight): Boolean }`);
  expect(await faults('{ f(a: { seats: [{ row: 0 }] }) }')).toEqual(['a.seats[0].row TOO_LOW']);
  expect(await faults('{ f(a: { seats: [{ row: 1 }] }) }')).toEqual(['a.seats[0].meal IS_NULL']);
});

test.each([
  ['twice', '@valid'],
  ['also in a branch', '@when(expression: "true", constraints: [{ valid: {} }])'],
])('a valid that is declared %s visits each object once', async (_how, directive) => {
  const visit = jest.fn();
  const { faults } = await serve(
    `input Tree @callback(callback: "visit") { twigs: [Tree] ${directive} } type Query { f(a: Tree): Boolean }`,
    { callbacks: { visit }, mappings: [{ Tree: { properties: { twigs: [valid()] } } }] },
  );
  const tree = Array.from({ length: 9 }).reduce((inner) => ({ twigs: [inner] }), {});
  await faults('query($a: Tree) { f(a: $a) }', { a: tree });
  expect(visit).toHaveBeenCalledTimes(10);
});

test("a lookup gets no value that fails a rule which waits for a sibling's lookup", async () => {
  const codes = jest.fn((keys) => keys.map(() => true));
  const { faults } = await serve(
    `input Coupon { size: Int @exists(lookup: "sizes"), code: String @exists(lookup: "codes") @length(refs: { max: "size" }) }
    type Query { f(all: [Coupon]): Boolean }`,
    { lookups: { sizes: (keys) => keys, codes } },
  );
  expect(await faults('{ f(all: [{ size: 2, code: "abc" }, { size: 2, code: "ab" }]) }')).toEqual([
    'all[0].code TOO_LONG',
  ]);
  expect(codes.mock.calls.map(([keys]) => keys)).toEqual([['ab']]);
});

test('objects that share one default value are judged each at its own path', async () => {
  const { faults } = await serve(
    `input Span { from: Int @exists(lookup: "none"), to: Int @lessThan(refs: { value: "from" }) }
    input Row { span: Span = { from: 1, to: 2 } } type Query { f(rows: [Row]): Boolean }`,
    { lookups: { none: (keys) => keys.map(() => null) } },
  );
  expect(await faults('{ f(rows: [{}, {}]) }')).toEqual(['rows[0].span.from NOT_FOUND', 'rows[1].span.from NOT_FOUND']);
});

test('a provider with more answers than are kept still gets the rules of each', async () => {
  const groups = Array.from({ length: 10 }, (_, bit) => `g${bit}`);
  const fields = groups.map((group) => `${group}: Int @notNull(groups: ["${group}"])`);
  const chosenBy = (bits) => groups.filter((_, bit) => bits & (1 << bit));
  const { faults } = await serve(
    `input Item @groupProvider(name: "byBits") { bits: Int, ${fields} } type Query { f(items: [Item]): Boolean }`,
    {
      providers: { byBits: ({ bits }) => chosenBy(bits) },
      limits: { maxViolations: Infinity, maxViolationsPerRequest: Infinity },
    },
  );
  const items = Array.from({ length: 700 }, (_, bits) => ({ bits }));
  expect(await faults('query($items: [Item]) { f(items: $items) }', { items })).toEqual(
    items.flatMap(({ bits }) => chosenBy(bits).map((group) => `items[${bits}].${group} IS_NULL`)),
  );
});

test('`in` reads a long list once for all the elements, and anew in the next validation', () => {
  let reads = 0;
  const allowed = Array.from({ length: 50 }, (_, id) => ({ toJSON: () => (reads++, `id-${id}`) }));
  const picks = [all({ constraints: expression({ expression: 'value in this.allowed' }) })];
  const check = createValidator({ mappings: [{ T: { properties: { picks } } }] }).compile({ type: 'T' });
  const value = { allowed, picks: [...Array(200).fill('id-49'), 'new'] };
  expect(brief(check(value))).toEqual(['picks[200] EXPRESSION_FAILED']);
  expect(reads).toBeLessThan(200);
  allowed.push('new');
  expect(check(value)).toEqual([]);
});
