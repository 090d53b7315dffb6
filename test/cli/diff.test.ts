import { changesOf } from './diff-support';

const schemaWith = (field, selection = '') =>
  `scalar JSON input I { a: ${field} z: Int @positive(groups: "g") } type Query { f(i: I): Int ${selection} }`;
const brief = (changes) => changes.map(({ severity, coordinate }) => `${severity} ${coordinate}`);

test.each([
  ['Int @range(max: 3)', 'Int @range(max: 2)', 'breaking'],
  ['Int @range(max: 2)', 'Int @lessThan(value: 4)', 'safe'],
  ['Int @choice(choices: [1, 2])', 'Int @choice(choices: [1])', 'breaking'],
  ['Int @choice(choices: [1])', 'Int @choice(choices: [1, 2])', 'safe'],
  ['Int', 'Int @positive', 'breaking'],
  ['Int @positive(groups: "g")', 'Int @positive', 'breaking'],
  ['Int @positive', 'Int', 'safe'],
  ['Int', 'Int!', 'breaking'],
  ['String @email', 'String @email(message: "No.")', 'safe'],
  ['String @regex(pattern: "a")', 'String @regex(pattern: "b")', 'review'],
  ['Int @expression(expression: "value > 1")', 'Int @expression(expression: "value > 2")', 'review'],
  ['String @constraint(maxLength: 3)', 'String @constraint(maxLength: 2)', 'breaking'],
  [
    'JSON @collection(fields: { x: [{ range: { max: 2 } }] })',
    'JSON @collection(fields: { x: [{ range: { max: 3 } }] })',
    'safe',
  ],
])('%s to %s is %s', (old, next, expected) => {
  expect(brief(changesOf(schemaWith(old), schemaWith(next)))).toStrictEqual([`${expected} I.a`]);
});

test('finds a rule that newly reaches an operation through a group', () => {
  const changes = changesOf(schemaWith('Int'), schemaWith('Int', '@validate(groups: ["Default", "g"])'));
  expect(changes.map(({ source: _source, ...change }) => change)).toStrictEqual([
    {
      severity: 'breaking',
      coordinate: 'I.z',
      message: 'positive (Must be greater than zero), in the group "g", now runs where it did not.',
      operations: ['Query.f'],
    },
  ]);
});

test('finds nothing between equal schemas', () => {
  expect(changesOf(schemaWith('Int @positive'), schemaWith('Int @positive'))).toStrictEqual([]);
});
