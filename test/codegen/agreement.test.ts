import fc from 'fast-check';
import { GraphQLScalarType } from 'graphql';
import { readViolations } from 'graphql-verdict/client';
import { sequence } from 'graphql-verdict/engine';
import { brief, errorsOf, generate, isInUnion, issuesOf, load, startServer } from './support';

/** Every rule here can run in a client. */
const PORTABLE = `
  enum Kind { PERCENT AMOUNT }
  input Item @groupSequence(steps: ["Item", "strict"]) {
    id: ID! @length(max: 2)
    quantity: Int = 1 @positive @lessThan(value: 5, groups: ["strict"])
  }
  input Pay @oneOf { card: String @length(min: 2), cash: Boolean @isTrue }
  input Order @expression(expression: "this.kind != 'AMOUNT' or this.value != null", at: "value") {
    name: String! @notBlank @length(min: 2, groups: ["create"], message: "Longer than {min}, please.")
    again: String @equalTo(refs: { value: "name" })
    kind: Kind = PERCENT
    value: Float @when(expression: "this.kind == 'PERCENT'", constraints: [{ lessThanOrEqual: { value: 3 } }])
    tags: [String] @count(max: 2) @length(min: 1) @unique
    items: [Item!]
    pay: Pay
    parent: Order
    contact: String @atLeastOneOf(constraints: [{ email: {} }, { blank: {} }])
  }
  type Query { a: Int }
  type Mutation { order(input: Order! @valid): Int @validate(groups: ["Default", "create"]) }`;

/** Single checks on fields. */
const PLAIN = `
  enum Kind { PERCENT AMOUNT }
  input Item {
    id: ID! @length(max: 2, groups: ["Item"])
    quantity: Int = 1 @positive @lessThan(value: 5, groups: ["create"]) @negative(groups: ["other"])
  }
  input Pay @oneOf { card: String @length(min: 2), cash: Boolean @isTrue }
  input Order {
    again: String @equalTo(refs: { value: "name" }, message: { NOT_EQUAL: "Repeat {value}." })
    name: String! @notBlank @length(min: 2, groups: ["create"], message: "Longer than {min}, please.")
    kind: Kind = PERCENT @choice(choices: ["PERCENT"]) @notNull
    value: Float @range(min: 2, max: 3)
    tags: [String] @count(max: 2) @length(min: 1) @unique @notEqualTo(refs: { value: "again" })
    items: [Item!] @unique(fields: ["id"])
    pay: Pay
    contact: String @email(allowEmpty: true) @greaterThan(refs: { value: "again" })
    parent: JSON
  }
  scalar JSON
  type Query { a: Int }
  type Mutation { order(input: Order!): Int @validate(groups: ["Default", "create"]) }`;

const MIXED = `
  scalar Trimmed
  enum Kind { PERCENT AMOUNT }
  input Item @groupProvider(name: "item") {
    id: ID! @length(max: 2) @exists(lookup: "known", groups: ["strict"])
    quantity: Int = 1 @positive
  }
  input Pay @oneOf { card: String @length(min: 2), cash: Boolean @isTrue }
  input Order {
    name: String! @sequentially(constraints: [{ notTaken: { lookup: "known" } }, { notBlank: {} }])
    again: Trimmed @length(max: 1)
    kind: Kind = PERCENT @expression(expression: "this.again != ' a '")
    value: Float @when(expression: "context.admin", otherwise: [{ lessThanOrEqual: { value: 3 } }])
    tags: [String] @count(max: 2) @callback(callback: "noEmpty")
    items: [Item!]
    pay: Pay @when(expression: "not context.admin", constraints: [{ valid: {} }])
    parent: Order @valid(groups: ["create"])
    contact: String @atLeastOneOf(constraints: [{ email: {} }, { exists: { lookup: "known" } }])
  }
  type Query { a: Int }
  type Mutation { order(input: Order! @valid): Int @validate(sequence: ["Default", "create"]) }`;

const OPERATION = 'mutation Order($input: Order!) { order(input: $input) }';
const SERVER_OPTIONS = {
  lookups: { known: (keys) => keys.map((key) => (key === 'abc' ? {} : null)) },
  providers: { item: (_item, { context }) => (context.admin ? ['strict'] : ['Item']) },
  callbacks: { noEmpty: (tags) => !tags?.includes('') },
};
const Trimmed = new GraphQLScalarType({ name: 'Trimmed', parseValue: (value) => String(value).trim() });

function orders(withJunk) {
  const junk = fc.constantFrom<unknown>(null, undefined, NaN, 7, 1.5, 2 ** 31, 'x', true, [], {}, [null], new Date(0));
  const or = (good) => (withJunk ? fc.oneof({ arbitrary: good, weight: 9 }, junk) : good);
  const text = or(fc.constantFrom('', ' ', 'a', ' a ', 'ab', 'ab', 'abc', 'a@example.com'));
  const item = fc.record(
    { id: or(fc.constantFrom<unknown>('a', 'abc', 12, 123)), quantity: or(fc.integer({ min: 0, max: 6 })) },
    { requiredKeys: ['id'] },
  );
  const pay = fc.oneof(fc.record({ card: text }), fc.record({ cash: or(fc.boolean()) }));
  const order = (parent) =>
    fc.record(
      {
        name: text,
        again: text,
        kind: or(fc.constantFrom('PERCENT', 'AMOUNT')),
        value: or(fc.constantFrom(1, 2.5, 4, NaN, null)),
        tags: or(fc.oneof(fc.array(text, { maxLength: 3 }), text)),
        items: or(fc.oneof(fc.array(or(item), { maxLength: 2 }), item)),
        pay: or(pay),
        contact: text,
        parent,
        ...(withJunk && { stray: or(fc.constant(undefined)) }),
      },
      { requiredKeys: ['name'] },
    );
  // With few fields at once, many orders are valid, and a single rule decides.
  const sparse = (orders) =>
    fc.tuple(orders, fc.array(fc.nat(9), { maxLength: 4 })).map(([all, kept]: any) => ({
      name: 'ab',
      ...Object.fromEntries(Object.entries(all).filter((_, index) => kept.includes(index))),
    }));
  const inner = order(fc.constant(null));
  return fc.oneof(order(inner), { arbitrary: sparse(order(sparse(inner))), weight: 3 });
}

async function compare(sdl, options, resolvers, withJunk, judge) {
  const server = await startServer(sdl, { ...SERVER_OPTIONS, ...options }, resolvers);
  const code = generate(sdl, OPERATION, { serverOptions: options, openCallbacks: false });
  const { OrderMutationVariablesSchema } = load(code);
  const seen = { accepted: 0, refusedByClient: 0 };
  const property = fc.asyncProperty(orders(withJunk), fc.boolean(), async (input, admin) => {
    const errors = await errorsOf(server, OPERATION, { input }, { admin });
    const [onServer, inClient] = [readViolations({ errors }), issuesOf(OrderMutationVariablesSchema, { input })];
    if (errors.length === 0) seen.accepted++;
    if (inClient.length > 0) seen.refusedByClient++;
    judge(JSON.parse(JSON.stringify(inClient)), onServer, errors);
    for (const violation of onServer) expect([violation, isInUnion(code, violation)]).toEqual([violation, true]);
  });
  await fc.assert(property, { seed: 5, numRuns: 300 });
  await server.stop();
  expect(Math.min(seen.accepted, seen.refusedByClient)).toBeGreaterThan(20);
}

describe.each([[{}], [{ bail: true }], [{ cascade: 'explicit' }]])('with the server options %j', (options) => {
  test('portable rules give the violations of the server', () =>
    compare(PORTABLE, options, {}, false, (inClient, onServer) => expect(inClient).toEqual(onServer)));

  test('the client never refuses what the server accepts', () =>
    compare(MIXED, options, { Trimmed }, false, (inClient, _onServer, errors) => {
      if (errors.length === 0) expect(inClient).toEqual([]);
    }));
});

test('plain rules give the violations of the server', () =>
  compare(PLAIN, {}, {}, false, (inClient, onServer) => expect(inClient).toEqual(onServer)));

describe.each([[{}], [{ bail: true }]])('groups that a form is asked for, with %j', (options) => {
  const TYPES = `
    enum Kind { PERCENT AMOUNT }
    input Item @groupSequence(steps: ["Item", "strict"]) {
      id: ID! @length(max: 2) @length(min: 2, groups: ["create"])
      quantity: Int = 1 @positive @lessThan(value: 5, groups: ["strict"])
    }
    input Pay @oneOf { card: String @length(min: 2, groups: ["Default", "strict"]), cash: Boolean @isTrue }
    input Order {
      name: String! @sequentially(constraints: [{ notBlank: {} }, { length: { min: 2, groups: ["create"] } }])
      again: JSON @length(min: 2, groups: ["create"]) @notNull(groups: ["strict"]) @notBlank(allowNull: true)
      kind: Kind = PERCENT @notEqualTo(value: "AMOUNT", groups: ["create"])
      value: Float @switchOn(field: "kind", cases: { PERCENT: [{ lessThan: { value: 3, groups: ["strict"] } }] })
      tags: [String] @all(constraints: [{ notBlank: {} }], groups: ["create", "strict"]) @count(max: 2)
      items: [Item!]
      pay: Pay @valid(groups: ["strict", "Pay"])
      parent: Order @when(expression: "this.kind == 'PERCENT'", constraints: [{ valid: {} }])
      contact: String @atLeastOneOf(constraints: [{ email: {} }, { blank: {} }], groups: ["create"])
    }
    scalar JSON
    type Query { a: Int }`;
  const CHOICES = [
    ...[
      ['Default'],
      ['create'],
      ['strict'],
      ['Order'],
      ['Item', 'Pay'],
      ['Default', 'strict'],
      ['create', 'strict'],
    ].map((groups) => ({ groups, written: `groups: ${JSON.stringify(groups)}` })),
    { groups: sequence('create', 'Default'), written: 'sequence: ["create", "Default"]' },
  ];

  test('give the violations of a field that the server validates under them', async () => {
    const fields = CHOICES.map(({ written }, index) => `f${index}(input: Order!): Int @validate(${written})`);
    const server = await startServer(`${TYPES} type Mutation { ${fields.join(' ')} }`, options);
    const { OrderSchema } = load(generate(TYPES, '', { serverOptions: options, safeScalars: ['JSON'] }));
    const forms = CHOICES.map(({ groups }) => OrderSchema.withOptions({ groups }));
    const refusing = new Set();
    const again = fc.constantFrom<unknown>(undefined, 5, 'a', 'ab');
    const property = fc.asyncProperty(
      orders(false),
      again,
      fc.nat(forms.length - 1),
      async (order: any, again, index) => {
        const input = { ...order, again };
        const errors = await errorsOf(server, `mutation ($input: Order!) { f${index}(input: $input) }`, { input });
        const onServer = brief(readViolations({ errors })).map((one) => one.replace(/^input\./, ''));
        expect(brief(issuesOf(forms[index], input))).toEqual(onServer);
        if (onServer.length > 0) refusing.add(index);
      },
    );
    await fc.assert(property, { seed: 7, numRuns: 600 });
    await server.stop();
    expect(refusing.size).toBe(CHOICES.length);
  });
});

test('values that GraphQL cannot coerce give the violations of the server, and those of the rules after them', () =>
  compare(PORTABLE, {}, {}, true, (inClient, onServer) => {
    const isCoerced = onServer.every(({ constraint }) => constraint !== 'type');
    expect(isCoerced ? inClient : inClient.slice(0, onServer.length)).toEqual(onServer);
  }));
