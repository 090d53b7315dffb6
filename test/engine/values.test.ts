import { GraphQLScalarType } from 'graphql';
import { GraphQLBigInt, GraphQLDate, GraphQLDuration, GraphQLURL } from 'graphql-scalars';
import { de } from 'graphql-verdict/locales/de';
import { problemsOf, serve } from '../support/server';

class Amount {
  constructor(private readonly digits) {}
  toJSON() {
    return this.digits;
  }
}

class Sealed {
  #content;
  constructor(content) {
    this.#content = content;
  }
  open() {
    return this.#content;
  }
}

const scalar = (name, parseValue) => new GraphQLScalarType({ name, parseValue });
const TYPES = `
  scalar Amount scalar Cents scalar Sealed scalar BigInt scalar Date scalar Duration scalar URL
  enum Size { S SMALL L }
  input Box { size: Size, owner: ID, price: Amount }`;
const resolvers = {
  Amount: scalar('Amount', (text) => new Amount(text)),
  Cents: scalar('Cents', (cents) => ({ cents })),
  Sealed: scalar('Sealed', (content) => new Sealed(content)),
  BigInt: GraphQLBigInt,
  Date: GraphQLDate,
  Duration: GraphQLDuration,
  URL: GraphQLURL,
  Size: { S: 1, SMALL: 1, L: 2 },
};
const options = {
  scalars: { Cents: { read: ({ cents }) => cents / 100 } },
  clock: () => new Date('2031-05-05T12:00:00Z'),
};
const sdlOf = (args) => `${TYPES} type Query { f(${args}): Boolean }`;
const open = (args, more = {}) => serve(sdlOf(args), { ...options, ...more }, { resolvers });

// Each row has the arguments of a field, and what some calls of it get.
test.each([
  ['a: Amount @range(min: 0.1, max: 99.99)', { 'a: "99.990"': [], 'a: "99.990000000000000001"': ['a NOT_IN_RANGE'] }],
  [
    'a: Amount @positive @divisibleBy(value: 0.05)',
    { 'a: "1.15"': [], 'a: "-0.01"': ['a TOO_LOW', 'a NOT_DIVISIBLE_BY'] },
  ],
  ['a: [[Amount]] @notEqualTo(value: 7)', { 'a: [["7.1", null], null, ["7.0"]]': ['a[2][0] IS_EQUAL'] }],
  ['a: [Amount] @unique', { 'a: ["1.5", "1.05"]': [], 'a: ["1.5", "1.50"]': ['a IS_NOT_UNIQUE'] }],
  [
    'a: Cents @lessThan(value: 5) @choice(choices: [2.5, 6])',
    { 'a: 250': [], 'a: 600': ['a TOO_HIGH'], 'a: 1': ['a NO_SUCH_CHOICE'] },
  ],
  [
    'a: Cents, b: Amount @greaterThan(refs: { value: "a" })',
    { 'a: 250, b: "10"': [], 'a: 250, b: "2.50"': ['b TOO_LOW'] },
  ],
  [
    'a: Cents @expression(expression: "value > 2 and value.cents < 300")',
    { 'a: 250': [], 'a: 300': ['a EXPRESSION_FAILED'] },
  ],
  [
    'a: URL @regex(pattern: "^https:") @length(max: 20)',
    { 'a: "https://a.example"': [], 'a: "http://a.example"': ['a REGEX_FAILED'] },
  ],
  [
    'a: String @range(min: "2", max: "300")',
    { 'a: "40"': [], 'a: "1000"': ['a NOT_IN_RANGE'], 'a: "2x"': ['a NOT_IN_RANGE'] },
  ],
  ['a: String @range(min: "0", max: "f")', { 'a: "9999"': [], 'a: "g"': ['a NOT_IN_RANGE'] }],
  ['a: String @type(type: "numeric") @positive', { 'a: "0.001"': [], 'a: "-0"': ['a TOO_LOW'] }],
  ['a: String @expression(expression: "value < \'100\'")', { 'a: "99"': [], 'a: "1000"': ['a EXPRESSION_FAILED'] }],
  [
    'a: BigInt @lessThan(value: "9007199254740993")',
    { 'a: "9007199254740992"': [], 'a: "9007199254740993"': ['a TOO_HIGH'] },
  ],
  ['a: Duration @range(min: "PT90M")', { 'a: "P1D"': [], 'a: "PT1H"': ['a TOO_LOW'] }],
  ['a: String @lessThan(value: "9:30")', { 'a: "09:29:59"': [], 'a: "10:00"': ['a TOO_HIGH'] }],
  [
    'a: String @dateTime(format: "d.m.Y") @range(min: "24.12.2030", max: "today")',
    { 'a: "5.5.2031"': [], 'a: "25.11.2030"': ['a NOT_IN_RANGE'] },
  ],
  [
    'a: String @dateTime(format: "m/d/Y g:i A e") @future',
    { 'a: "05/05/2031 8:01 AM America/New_York"': [], 'a: "05/05/2031 1:59 PM +02:00"': ['a NOT_IN_FUTURE'] },
  ],
  ['a: String @date @greaterThan(value: "2030")', { 'a: "2030-01-01"': [], 'a: "2029-12-31"': ['a TOO_LOW'] }],
  [
    'a: String, b: String @expression(expression: "this.a < value")',
    { 'a: "2031-01-01T23:00:00-05:00", b: "2031-01-02T01:00:00Z"': ['b EXPRESSION_FAILED'] },
  ],
  ['a: Float @expression(expression: "value * 3 - 0.1 == 3.2")', { 'a: 1.1': [], 'a: 1.2': ['a EXPRESSION_FAILED'] }],
  ['a: [ID] @choice(choices: [4, "x"])', { 'a: [4, "4", "x", "04"]': ['a[3] NO_SUCH_CHOICE'] }],
  [
    'a: Int, b: ID @expression(expression: "value != this.a and value not in [9]")',
    { 'a: 3, b: 4': [], 'a: 3, b: 3': ['b EXPRESSION_FAILED'], 'b: 9': ['b EXPRESSION_FAILED'] },
  ],
  ['a: Size @equalTo(value: SMALL)', { 'a: S': [], 'a: L': ['a NOT_EQUAL'] }],
  [
    'a: Size, b: Int @switchOn(field: "a", cases: { SMALL: [{ negative: {} }], L: [] })',
    { 'a: S, b: 1': ['b TOO_HIGH'] },
  ],
  [
    'a: Box @equalTo(value: { size: SMALL, owner: 3, price: 2 })',
    { 'a: { size: S, owner: "3", price: "2.0" }': [], 'a: { size: L, owner: 3, price: "2" }': ['a NOT_EQUAL'] },
  ],
  [
    'a: [[Box]] @unique(fields: ["price"])',
    { 'a: [[{ price: "1" }, {}], [{}, null]]': [], 'a: [[{ price: "1" }], [{ price: "1.0" }]]': ['a IS_NOT_UNIQUE'] },
  ],
  ['a: [Int] @count(max: 0), b: String @length(max: 0)', { 'a: [1], b: "x"': ['a TOO_MANY', 'b TOO_LONG'] }],
])('%s', async (args, expected) => {
  const { faults } = await open(args);
  const found = await Promise.all(Object.keys(expected).map(async (call) => [call, await faults(`{ f(${call}) }`)]));
  expect(Object.fromEntries(found)).toStrictEqual(expected);
});

test('resolvers and callbacks get the parsed value', async () => {
  const seen = jest.fn();
  const { send, calls } = await open('a: Cents @positive @callback(callback: "seen")', { callbacks: { seen } });
  await send('{ f(a: 5) }');
  expect([seen.mock.calls[0][0], calls[0][1].a]).toEqual([{ cents: 5 }, { cents: 5 }]);
});

test.each([
  ['a: Sealed @notEqualTo(value: 1)', 'a: 1', 'cannot compare this Sealed'],
  ['a: [Sealed] @unique', 'a: [1, 1]', 'cannot compare this Sealed'],
  ['a: Int @expression(expression: "context.user != null")', 'a: 1', 'reads a promise'],
  ['a: Int @expression(expression: "not context.user?.isBanned")', 'a: 1', 'reads a promise'],
])('%s is a server error, never a pass', async (args, call, cause) => {
  const { send, calls } = await open(args);
  const { errors } = await send(`{ f(${call}) }`, {}, { user: Promise.resolve(null) });
  expect([errors.map(({ message }) => message), calls]).toEqual([[expect.stringContaining(cause)], []]);
});

test.each([
  ['a: Int @notEqualTo(value: "5")', 'A value of type Int never equals "5". Write it without quotes.'],
  [
    'a: String @choice(choices: ["a", true], match: false)',
    "A value of type String never equals true. Write it as a value of the field's type.",
  ],
  ['a: Box @notEqualTo(value: { sise: S })', 'Box has no field "sise". Did you mean "size"?'],
  [
    'a: String @equalTo(refs: { value: "b" }), b: Int',
    'equalTo cannot compare this String with "b", which is Int. Refer to a field of the same type.',
  ],
  ['a: String @range(min: "100", max: "99")', '"min" is above "max", so nothing can pass. Swap them.'],
  ['a: String @lessThan(value: "3 March 2031")', expect.stringContaining('looks like a date, but is not one')],
  [
    'a: String @date @lessThan(value: "soon")',
    expect.stringContaining('The field holds dates, but "soon" is not one.'),
  ],
  [
    'a: String @expression(expression: "value < \'today\'")',
    expect.stringContaining("'today' is no date that an expression can read"),
  ],
])('%s stops start-up', (args, problem) => {
  expect(problemsOf(sdlOf(args)).map((one) => one.replace('Query.f(a:): ', ''))).toEqual([problem]);
});

test('a malformed entry of scalars stops start-up', () => {
  expect(problemsOf(sdlOf('a: Int @positive'), { scalars: { Cents: { raed: Number } } })).toEqual([
    expect.stringContaining('"Cents" in scalars is malformed.'),
  ]);
});

test('a message shows a bound as its language and its scalar write it, and params stay raw', async () => {
  const args = 'a: Float @range(min: 0.25, max: 1500), b: Date, c: Date @lessThan(refs: { value: "b" })';
  const { send } = await open(args, { locales: [de], locale: () => 'de' });
  const { errors } = await send('{ f(a: 0, b: "2031-02-03", c: "2031-02-04") }');
  expect(errors[0].extensions.violations.map(({ message, params }) => [message, params])).toEqual([
    [expect.stringMatching(/ 0,25 .* 1500 /), { min: 0.25, max: 1500 }],
    [expect.stringMatching(/2031-02-03(?!T)/), { value: '2031-02-03T00:00:00.000Z' }],
  ]);
});

describe('a lookup', () => {
  test('finds no record in null, undefined, false or [], and warns once of 0', async () => {
    const [answers, onWarning] = [[null, undefined, false, [], 0, [{}], Promise.resolve(null)], jest.fn()];
    const lookups = { at: (indexes) => indexes.map((index) => answers[index]) };
    const { faults } = await open('a: [Int] @exists(lookup: "at")', { lookups, onWarning });
    await faults('{ f(a: 4) }');
    expect(await faults('{ f(a: [0, 1, 2, 3, 4, 5, 6]) }')).toEqual([0, 1, 2, 3, 6].map((at) => `a[${at}] NOT_FOUND`));
    expect(onWarning.mock.calls).toEqual([[expect.stringContaining('"at" returned 0')]]);
  });

  test('gets each different object once, as it was parsed', async () => {
    const pages = jest.fn((urls) => urls.map(() => true));
    const { faults } = await open('a: [URL] @exists(lookup: "pages")', { lookups: { pages } });
    await faults('{ f(a: ["https://a.example", "https://b.example", "https://a.example/"]) }');
    expect(pages.mock.calls[0][0].map(({ host }) => host)).toEqual(['a.example', 'b.example']);
  });

  test.each([
    ['record.id == args.id', { id: 8 }, 'id: 8', []],
    ['record.id == args.id', { id: new Amount('8') }, 'id: 8', []],
    ['record.id == args.id', {}, '', ['a ALREADY_TAKEN']],
    ['record.id == args.id', { id: null }, '', ['a ALREADY_TAKEN']],
    ['record.id in [args.id, 1]', {}, '', ['a ALREADY_TAKEN']],
    ['record.deletedAt != null', {}, '', ['a ALREADY_TAKEN']],
    ['record.owner == null', {}, '', []],
    ["args.size == 'SMALL'", {}, 'size: S', []],
  ])('unless %s, with the record %j and (%s)', async (unless, record, call, expected) => {
    const args = `id: ID, size: Size, a: String @notTaken(lookup: "one", unless: "${unless}")`;
    const { faults } = await open(args, { lookups: { one: () => [record] } });
    expect(await faults(`{ f(a: "x", ${call}) }`)).toEqual(expected);
  });
});
