import { Meaning, UNKNOWN_MEANING } from '../core/meaning';
import { INTEGER, STRING } from '../core/value-type';
import { checkExpression, compileExpression } from './index';

const text = { kind: 'scalar', name: 'String', types: STRING };
const count = { kind: 'scalar', name: 'Int', types: INTEGER };
const type = { kind: 'enum', name: 'Kind', values: ['PERCENT', 'FIXED'] };
const self = { kind: 'object', name: 'Discount', nonNull: true };
const list = (of) => ({ kind: 'list', of });
const json = { kind: 'scalar', name: 'JSON' };
const fields = new Map(Object.entries({ text, count, type, json, types: list(type), parts: list(self) }));
const values = { kinds: ['FIXED', 'PRECENT'], limit: 5 };
const meaningOf = (shape) =>
  new Meaning(shape, { fieldMeanings: () => new Map([...fields].map(([name, one]) => [name, meaningOf(one)])) });
const scope = {
  self: meaningOf(self),
  value: meaningOf(count),
  fieldShapes: () => fields,
  values,
  variables: ['record'],
};

test.each([
  "this.type == 'PERCENT' and value <= limit",
  "this.type in ['FIXED', null] and 'FIXED' in this.types and this.types != ['PERCENT']",
  "(this.type ?? 'NONE') == 'NONE'",
  'this.parts[value].parts[0].text.length > length(this.types)',
  "this.json.any[0].thing > 1 and this.json == 'x' and context.a.b and record.c",
  "this.json - '2024-01-01' > 0",
  'this.text != null and this.count < 1.5 and value in 1..limit',
  "(value > 1 ? 'a' : 1) == this.text ~ value",
])('accepts %s', (source) => expect(checkExpression(source, scope)).toStrictEqual([]));

const mismatch = (operator, left, right) =>
  `"${operator}" compares ${left} with ${right}, and values are never converted`;
const change = 'Change the operand or the operator.';

test.each([
  ['this.tpye', 6, 'Discount has no field "tpye"', 'Did you mean "type"?'],
  ["this.parts[0]['cuont']", 15, 'Discount has no field "cuont"', 'Did you mean "count"?'],
  ['this.parts.text', 12, '[Discount!] has no field "text"', 'Read .length, or an element: [0].'],
  ['this.text.size', 11, 'String has no field "size"', 'A string has only .length.'],
  ['value[0]', 7, 'Int has no elements', 'Use it whole.'],
  ['this.json.constructor', 11, '"constructor" is not data', 'Read a field.'],
  ['vaule > 1', 1, 'Unknown name "vaule"', 'Did you mean "value"?'],
  ['count > 1', 1, 'Unknown name "count"', 'Write this.count.'],
  ['this.type == FIXED', 14, 'Unknown name "FIXED"', "Write 'FIXED', in quotes."],
  ["this.type == 'percent'", 14, 'The enum Kind has no value "percent"', 'Did you mean "PERCENT"?'],
  ["'FIX' !== this.type", 1, 'The enum Kind has no value "FIX"', 'Did you mean "FIXED"?'],
  ["this.type not in ['FIXED', 'X']", 28, 'The enum Kind has no value "X"', 'Use one of: PERCENT, FIXED.'],
  ['this.type in kinds', 14, 'The enum Kind has no value "PRECENT"', 'Did you mean "PERCENT"?'],
  ["'FIXD' in this.types", 1, 'The enum Kind has no value "FIXD"', 'Did you mean "FIXED"?'],
  ['this.text == 1', 11, mismatch('==', 'a string', 'a number'), change],
  ['this.text > limit', 11, mismatch('>', 'a string', 'a number'), change],
  ["this.text.length in ['1']", 18, mismatch('in', 'a number', 'a string'), change],
  ['not value in 1..3', 11, mismatch('in', 'a boolean', 'a number'), '"not" binds tighter: write not (…).'],
  ["'a' in this.text", 8, '"in" needs a list, but gets a string', change],
  ["this.types contains 'FIXED'", 1, '"contains" needs a string, but gets a list', 'Write "item in list".'],
  ['this.text + 1', 1, '"+" needs a number, but gets a string', 'Join strings with ~.'],
  ['length(value)', 8, '"length" needs a string or a list, but gets a number', change],
  ["value matches 'a'", 1, '"matches" needs a string, but gets a number', change],
  ['this.text.trim()', 15, 'Only length() can be called', 'Read a property, or use a callback.'],
  ['this.text matches this.text', 19, 'The pattern is not a string literal', 'Write it in quotes.'],
  ["this.text matches '/a/g'", 19, 'Invalid pattern flags "g"', 'Use i, m, s or u.'],
  ["this.text matches '('", 19, 'Invalid regular expression: /(/: Unterminated group', 'Correct the pattern.'],
  ['', 1, 'Unexpected end', 'Expected a value.'],
  ['value = 1', 7, 'Unexpected "="', 'Expected an operator.'],
  ['(value', 7, 'Unexpected end', 'Expected ")".'],
  ['[1 2]', 4, 'Unexpected "2"', 'Expected "," or "]".'],
  ["value == 'a", 10, 'Unclosed string', "End it with '."],
  ['.1.2', 1, 'Malformed number .1.2', 'Use one decimal point.'],
])('refuses %s', (source, column, cause, mend) => {
  expect(checkExpression(source, scope)).toStrictEqual([
    { cause: `${cause} (column ${column} of the expression).`, mend },
  ]);
});

test('reports every fault', () => {
  const mends = checkExpression('this.txet == vaule', scope).map((fault) => fault.mend);
  expect(mends).toStrictEqual(['Did you mean "text"?', 'Did you mean "value"?']);
});

test('does not check fields without shapes', () => {
  expect(
    checkExpression("this.tpye == 'X' and value.a > 1", { ...scope, self: UNKNOWN_MEANING, value: UNKNOWN_MEANING }),
  ).toStrictEqual([]);
});

describe.each([
  ['(', ')'],
  ['[', ']'],
  ['{a:', '}'],
  ['!', ''],
  ['context?.[', ']'],
  ['value + ', ''],
  ['value ** ', ''],
  ['value ?? ', ''],
  ['value ? 1 : ', ''],
])('nesting of %s', (before, after) => {
  const nested = (depth) => `${before.repeat(depth)}value${after.repeat(depth)}`;

  test('works up to the limit', () => {
    expect(checkExpression(nested(500), scope)).toStrictEqual([]);
    expect(typeof compileExpression(nested(500), scope)({}, 1, {})).toBe('boolean');
  });

  test('is refused beyond it', () => {
    expect(() => compileExpression(nested(20_000), scope)).toThrow('Over 500 operators and brackets');
  });
});
