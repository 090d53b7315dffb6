import { Meaning, UNKNOWN_MEANING } from '../core/meaning';
import { STRING } from '../core/value-type';
import { analyseExpression, compileExpression } from './index';

const standalone = { self: UNKNOWN_MEANING, value: UNKNOWN_MEANING, fieldShapes: () => undefined };
const run = (source, self = {}, context = undefined) =>
  compileExpression(source, standalone)(self, self.value, context);

describe('holds', () => {
  test.each([
    '1_000 == 1e3 and .5 == 0.5 and 1.5E-1 == 0.15',
    `'it\\'s' == "it's" and '\\n' == '\\u000a' and '\\d' == '\\\\d'`,
    'TRUE and not FALSE and NULL == null',
    '1 + 2 * 3 == 7 and 7 - 2 - 1 == 4 and 7 % 4 == 3 and 1 / 4 == .25',
    '2 ** 3 ** 2 == 512 and -2 ** 2 == 4',
    "'a' ~ 1 ~ null == 'a1'",
    'true or false and false',
    'true xor true and false',
    '(false ? 1 : true ? 2 : 3) == 2 and (false ? 1) == null and (true ?.5 : 1) == .5',
    "('' ?: 'x') == 'x' and ('' ?? 'x') == '' and (this.absent ?? null ?? 3) == 3",
    "1 != '1' and 0 != false and '' != null and [] != {}",
    "[1, [2, {a: 3, 'b': 4}],] === [1, [2, {b: 4, a: 3}]] and [1, 2] != [2, 1] and {a: null} != {b: null}",
    "'b' in ['a', 'b'] and '1' not in [1] and [1] in [[1]] and null in [null]",
    '3 in 1..3 and 4 not in 1..3 and 1.5 not in 1..3 and 2 in 3..1 and 5 in 1..1e15',
    '1..3 == [1, 2, 3] and 1..-1 == [1, 0, -1]',
    "'abc' contains 'b' and 'abc' starts with 'ab' and 'abc' ends with 'bc'",
    "'ABC' matches '/^a/i' and 'a1' matches '\\d$' and 'a/b' matches '#a/b#' and not ('ABC' matches '^a')",
    "'𝒜b'.length == 2 and length('𝒜b') == 2 and [1, 2].length == 2 and {length: 7}.length == 7",
    '[1, 2][1] == 2 and [1][5] == null and {a: {b: 1}}["a"].b == 1 and this.a.b.c == null',
    '{in: 1, not: 2}.in == 1',
    "'a' < 'b' and 9007199254740993 > 9007199254740992",
    "'0' and {} and [0] and not [] and not '' and not 0 and not this.absent",
  ])('%s', (source) => expect(run(source)).toBe(true));
});

test.each([
  ['null < 1', undefined],
  ['null + 1 == 1', undefined],
  ['not (null < 1)', undefined],
  ['null < 1 and false', false],
  ['null < 1 and true', undefined],
  ['null < 1 or true', true],
  ['false or null < 1', undefined],
  ['null < 1 xor true', undefined],
  ['null < 1 ? true : true', undefined],
  ['this.absent.length > 0', undefined],
  ['length(null) > 0', undefined],
  ['1 in 1..null', undefined],
  ['(null + 1 ?? 2) == 2', true],
  ['null', false],
  ['null in 1..3', false],
  ["'admin' in null", false],
  ["null starts with ''", false],
  ["null matches '.*'", false],
])('with null, %s is %s', (source, expected) => expect(run(source)).toBe(expected));

describe.each([['5'], [true], [[5]], [{ valueOf: 5, toString: 5 }]])('%j in place of a number', (value) => {
  test.each(['value < 9', 'value >= 0', 'value * 1 < 9', '-value < 9', 'value in 1..9', '1 in value..9', '1..value'])(
    'fails %s',
    (source) => expect(run(source, { value })).toBe(false),
  );
});

test.each([
  '1 / 0 > 0',
  '1 % 0 == 0',
  'this.big % 0 == 0',
  'length(5) < 9',
  'length(1..1e12) > 0',
  'this.big ** this.big < 1',
])('%s is false, with no error', (source) => expect(run(source, { big: 10n ** 20n })).toBe(false));

test('bigints compare with numbers and stay exact', () => {
  const source = 'this.a == 2 and this.a < 2.5 and this.a * 1.5 == 3 and this.a / 4 == .5 and this.b + 1 != this.b';
  expect(run(source, { a: 2n, b: 2n ** 70n })).toBe(true);
});

test.each([
  ['this.a == this.b and this.a < this.c and this.c - this.a == 86_400_000', true],
  ["this.a == '2024-01-01' and this.a == '2024-01-01T01:00:00+01:00' and this.a == '2024-01-01T00:00'", true],
  ["'2023-12-31' < this.a and this.a in ['2024-01-01']", true],
  ["this.a > 'May 1 2000' or this.a > 0", false],
  ['this.a - null > 0', undefined],
])('with dates, %s is %s', (source, expected) => {
  expect(run(source, { a: new Date('2024-01-01'), b: new Date('2024-01-01'), c: new Date('2024-01-02') })).toBe(
    expected,
  );
});

test('equality survives deep and cyclic data, and refuses objects that hide their content', () => {
  const nest = (leaf) => Array.from({ length: 50_000 }).reduce((inner) => [inner], leaf);
  const loop = () => {
    const node = {};
    return Object.assign(node, { node });
  };
  const pairs = [
    [nest(1), nest(1)],
    [nest(1), nest(2)],
    [loop(), loop()],
  ];
  expect(pairs.map(([a, b]) => run('this.a == this.b', { a, b }))).toStrictEqual([true, false, true]);
  expect(() => run('this.a == this.b', { a: new Map([[1, 1]]), b: new Map() })).toThrow('cannot compare this Map');
});

test('reads getters and own keys, but no method and nothing that every object inherits', () => {
  class Account {
    json = JSON.parse('{"__proto__": 1, "constructor": 2}');
    get safe() {
      return true;
    }
    close() {}
  }
  const hidden = ['constructor', '__proto__', 'toString', 'close', 'close.name', "['const' ~ 'ructor']"];
  const reads = hidden.map((key) => run(`this?.${key} == null`, new Account()));
  expect(reads).toStrictEqual(hidden.map(() => true));
  expect(run("this.safe and this.json['__proto__'] == 1 and [].map == null", new Account())).toBe(true);
  expect(run('{__proto__: {a: 1}}.a == null and this.json.constructor == 2', new Account())).toBe(true);
});

describe('context', () => {
  const context = { user: { id: 1, team: null, roles: new Set(['admin']) }, limits: {} };

  test.each([
    'context.user.id == 1',
    'context.user.team == null',
    "'admin' in context.user.roles",
    'context.guest?.id == null',
    'context?.guest.id == null',
    'context.user.team?.lead.id == null',
    '(context.a.b ?? context.c.d ?? 5) == 5',
    'true or context.missing',
  ])('%s holds', (source) => expect(run(source, {}, context)).toBe(true));

  test.each([
    ['context.usr.id == 1', 'usr'],
    ['context.user.team.id', 'user.team.id'],
    ['context.usr.team?.id', 'usr'],
    ['context.a ?? context.b', 'b'],
    ['context.a + 1 ?? 2', 'a'],
    ['context.limits[this.secret]', 'limits.*'],
  ])('%s throws', (source, path) => {
    expect(() => run(source, { secret: 'hunter2' }, context)).toThrow(`The context lacks "${path}"`);
  });

  test('throws when there is none', () => expect(() => run('context.user')).toThrow('lacks "user"'));
});

test('reads values and variables, and refuses other names', () => {
  const scope = { ...standalone, values: { limits: { max: 3 }, nothing: undefined }, variables: ['record'] };
  const evaluate = compileExpression('record.id <= limits.max and nothing == null', scope);
  expect(
    [3, 4].map((id) => evaluate({}, null, null, { record: { value: { id }, meaning: UNKNOWN_MEANING } })),
  ).toStrictEqual([true, false]);
  expect(() => compileExpression('toString', scope)).toThrow('Unknown name "toString" (column 1');
});

test.each([
  "value == 'UP'",
  "this.turn == 'UP' and this['turn'] == value",
  "this.turns == ['UP', 'DOWN'] and this.turns[1] == 'DOWN' and 'DOWN' in this.turns",
  "(this.turns ?? [])[0] == 'UP' and (this.next ?? this).turn == 'DOWN'",
  "this.text == 'DOWN'",
])('enums are read by name, once: %s', (source) => {
  const names = new Map([
    ['DOWN', ['UP']],
    ['UP', ['DOWN']],
  ]);
  const turn = { kind: 'enum', name: 'Turn', values: ['UP', 'DOWN'], names };
  const self = { kind: 'object', name: 'Move' };
  const text = { kind: 'scalar', name: 'String', types: STRING };
  const fields = new Map(Object.entries({ turn, turns: { kind: 'list', of: turn }, next: self, text }));
  const meaningOf = (shape) =>
    new Meaning(shape, { fieldMeanings: () => new Map([...fields].map(([name, one]) => [name, meaningOf(one)])) });
  const evaluate = compileExpression(source, {
    self: meaningOf(self),
    value: meaningOf(turn),
    fieldShapes: () => fields,
  });
  expect(evaluate({ turn: 'DOWN', turns: ['DOWN', 'UP'], next: { turn: 'UP' }, text: 'DOWN' }, 'DOWN', null)).toBe(
    true,
  );
});

test.each([
  [
    "this.a.b[0] > this.c[this.d].e and this.d matches '/x+/i'",
    false,
    [{ source: 'x+', flags: 'i' }],
    [['a', 'b', '0'], ['c'], ['d']],
  ],
  ['context?.user == this', true, [], [[]]],
  ["value.context == 'context'", false, [], []],
  ['this.a +', false, [], []],
])('analyses %s', (source, usesContext, patterns, reads) => {
  expect(analyseExpression(source)).toMatchObject({ usesContext, patterns, reads });
});

test('analyses the names that are read, but not keys or text that look like them', () => {
  expect(analyseExpression("args.parent + value.args == 'record'").names).toStrictEqual(['args', 'value']);
});
