import { changesBetween } from '../../src/tools/cli/diff/changes';
import { readSchema } from '../../src/graphql/read/read-schema';
import { changesOf, schemaOf } from './diff-support';

const schemaWith = (field, selection = '') =>
  `scalar JSON input I { a: ${field} z: Int @positive(groups: "g") } type Query { f(i: I): Int ${selection} }`;
const brief = (changes) => changes.map(({ severity, coordinate }) => `${severity} ${coordinate}`);

test.each([
  ['Int @range(max: 3)', 'Int @range(max: 2)', 'breaking'],
  ['String @decimal(precision: 4, scale: 2)', 'String @decimal(precision: 5, scale: 3)', 'safe'],
  ['String @decimal(precision: 4, scale: 2)', 'String @decimal(precision: 4, scale: 3)', 'breaking'],
  ['[Float] @decimal(scale: 2)', '[Float] @decimal(scale: 1)', 'breaking'],
  ['Float @decimal(precision: 4)', 'Float @decimal', 'safe'],
  ['[String] @unique', '[String] @unique(ignoreCase: true)', 'breaking'],
  ['[String] @unique(ignoreCase: true)', '[String] @unique(ignoreNull: true)', 'safe'],
  ['[String] @unique(ignoreNull: true)', '[String] @unique', 'breaking'],
  ['[String] @unique', '[String] @unique(perElement: true)', 'review'],
  ['Int @range(max: 2)', 'Int @lessThan(value: 4)', 'safe'],
  ['Int @choice(choices: [1, 2])', 'Int @choice(choices: [1])', 'breaking'],
  ['Int @choice(choices: [1])', 'Int @choice(choices: [1, 2])', 'safe'],
  ['String @range(max: "900")', 'String @range(max: "1000")', 'safe'],
  ['String @range(max: "1000")', 'String @range(max: "900")', 'breaking'],
  ['String @range(min: "1", max: "z")', 'String @range(min: "1")', 'review'],
  ['String @type(type: "numeric") @positive', 'String @type(type: "numeric") @range(min: "0.0")', 'safe'],
  ['String @lessThan(value: "PT90M")', 'String @lessThan(value: "PT2H")', 'safe'],
  ['String @lessThan(value: "PT2H")', 'String @lessThan(value: "PT90M")', 'breaking'],
  ['String @range(min: "10:00")', 'String @range(min: "9:30")', 'safe'],
  ['String @range(min: "2030-01-02")', 'String @greaterThan(value: "2030-01-01")', 'safe'],
  ['String @range(min: "2030-01-01T12:00Z")', 'String @greaterThan(value: "2030-01-01T10:00Z")', 'breaking'],
  ['String @range(min: "today")', 'String @range(min: "tomorrow")', 'review'],
  [
    'String @dateTime(format: "d.m.Y") @range(max: "31.01.2030")',
    'String @dateTime(format: "d.m.Y") @range(max: "01.02.2030")',
    'safe',
  ],
  ['Int @lessThan(refs: { value: "z" })', 'Int @lessThanOrEqual(refs: { value: "z" })', 'safe'],
  ['ID @choice(choices: [1, 2])', 'ID @choice(choices: ["1", "2", "3"])', 'safe'],
  ['ID @notEqualTo(value: "1")', 'ID @notEqualTo(value: 1)', 'safe'],
  ['Int @equalTo(value: 1)', 'Int @equalTo(value: 2)', 'breaking'],
  [
    'String @type(type: "numeric") @choice(choices: ["1.50"])',
    'String @type(type: "numeric") @choice(choices: ["1.5"])',
    'safe',
  ],
  ['String @choice(choices: ["1.50"])', 'String @choice(choices: ["1.5"])', 'breaking'],
  ['String @length(min: 2)', 'String @trim @length(min: 2)', 'review'],
  ['String', 'String @trim', 'safe'],
  ['String @dateTime @range(min: "2030-01-01")', 'String @range(min: "2030-01-01")', 'safe'],
  ['JSON @positive', 'JSON @positive @type(message: "Digits.")', 'safe'],
  ['Int @positive', 'Int @positive(code: "LOW")', 'review'],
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

const query = 'type Query { f(i: I): Int }';
const pages = 'type Wide { page(n: Int @range(max: 9)): Int } type Narrow { page(n: Int @range(max: 3)): Int }';

test.each([
  [
    'a renamed input type',
    `input I { n: Int } ${query}`,
    'input J { n: Int } type Query { f(i: J): Int }',
    ['breaking Query.f(i:)'],
  ],
  [
    'a bound that no longer takes text',
    schemaWith('JSON @range(min: "1")'),
    schemaWith('JSON @range(min: 1)'),
    ['safe I.a', 'breaking I.a'],
  ],
  [
    'a renamed enum in a list',
    `enum E { A } input I { e: [E] } ${query}`,
    `enum F { A } input I { e: [F] } ${query}`,
    ['breaking I.e'],
  ],
  ['a renamed type in a part of a schema', 'input I { n: Int }', 'input J { n: Int }', ['breaking I']],
  [
    'another root type',
    `schema { query: Wide } ${pages}`,
    `schema { query: Narrow } ${pages}`,
    ['breaking Narrow.page(n:)'],
  ],
  [
    'a root that an extension no longer names',
    `${pages} type Query { a: Int } extend schema { mutation: Wide }`,
    `${pages} type Query { a: Int }`,
    ['breaking Wide'],
  ],
  [
    'a field that returns another type',
    `${pages} type Query { books: [Wide] }`,
    `${pages} type Query { books: [Narrow] }`,
    ['breaking Narrow.page(n:)'],
  ],
  [
    'presence rules that a removed @oneOf held back',
    `input I @oneOf { a: Int @notNull, b: Int } ${query}`,
    `input I { a: Int @notNull, b: Int } ${query}`,
    ['breaking I.a'],
  ],
  [
    'nothing in a new member of a @oneOf input',
    `input I @oneOf { b: Int } ${query}`,
    `input I @oneOf { a: Int @notNull, b: Int } ${query}`,
    [],
  ],
  [
    'text that is no longer compared as a number',
    `input I { a: String @type(type: "numeric") @equalTo(value: "1.0"), b: String @equalTo(refs: { value: "a" }) } ${query}`,
    `input I { a: String @equalTo(value: "1.0"), b: String @equalTo(refs: { value: "a" }) } ${query}`,
    ['review I.a', 'safe I.a', 'review I.a'],
  ],
  [
    'a nested rule that valid hands Default to from a sequence',
    ...['', '@positive'].map(
      (rule) => `input N { n: Int ${rule} } ${query}
        input I @groupSequence(steps: ["I", "g"]) { a: Int @positive(groups: "g"), n: N @valid(groups: ["Default", "g"]) }`,
    ),
    ['breaking N.n'],
  ],
])('finds %s', (_name, old, next, expected) => {
  expect(brief(changesOf(old, next))).toStrictEqual(expected);
});

test('asks for a review where a scalar is read in another way', () => {
  const reading = (read) =>
    readSchema(schemaOf('scalar Money type Query { f(m: Money @range(max: 5)): Int }'), {
      scalars: { Money: { read } },
    });
  const changes = changesBetween(
    reading(({ euros }) => euros),
    reading(({ cents }) => cents),
  );
  expect(brief(changes)).toStrictEqual(['review Query.f(m:)']);
});

test('takes any name of an enum value for that value', () => {
  const reading = (name) => {
    const schema: any = schemaOf(`enum E { GREY GRAY } type Query { f(e: E @choice(choices: [${name}])): Int }`);
    schema.getType('E').getValue('GRAY').value = 'GREY';
    return readSchema(schema);
  };
  expect(brief(changesBetween(reading('GREY'), reading('GRAY')))).toStrictEqual(['safe Query.f(e:)']);
});

test.each([
  [undefined, 'Asia/Tokyo', ['review options']],
  ['Asia/Tokyo', 'Europe/Paris', ['review options']],
  ['Asia/Tokyo', () => 'Asia/Tokyo', ['review options']],
  [undefined, 'Etc/UTC', []],
  ['asia/tokyo', 'Asia/Tokyo', []],
  [() => 'UTC', () => 'UTC', []],
])('compares the time zones %p and %p', (old, next, expected) => {
  const reading = (timeZone) =>
    readSchema(schemaOf('type Query { f(day: String @range(min: "today")): Int }'), { timeZone });
  expect(brief(changesBetween(reading(old), reading(next)))).toStrictEqual(expected);
});

describe('a change of provider hides no tighter bound', () => {
  const rule = (max, group) => `@length(max: ${max}, groups: "${group}") @length(max: 2, groups: "strict")`;
  const places = {
    field: (rules, choice) => `type Query { f(a: String ${rules}): Int ${choice} }`,
    argument: (rules, choice) => `type Query { f(a: String ${rules} ${choice}): Int }`,
    'field, for a nested type': (rules, choice) =>
      `input I { a: [[String]] ${rules} } type Query { f(i: [I]): Int ${choice} }`,
    type: (rules, choice) =>
      `input I ${choice.replace('validate(provider', 'groupProvider(name').replace(/validate\(groups: (.*)\)/, 'groupSequence(steps: ["I", $1])')}
      { a: String ${rules} } type Query { f(i: I): Int }`,
  };
  const [one, other] = ['@validate(provider: "one")', '@validate(provider: "other")'];
  describe.each(Object.keys(places))('on a %s', (place) => {
    test.each([
      ['', one, 'Default'],
      [one, '', 'Default'],
      [one, other, 'Default'],
      ['@validate(groups: "g")', one, 'g'],
      [one, '@validate(groups: "g")', 'g'],
    ])('from %j to %j', (old, next, group) => {
      const found = (max) =>
        changesOf(places[place](rule(8, group), old), places[place](rule(max, group), next))
          .map(({ severity, message }) => `${severity} ${message.replace(/\(.*?(\d).*?\)/g, '$1')}`)
          .sort();
      expect(found(5)).toStrictEqual(['breaking length 8 became length 5.', 'review Its group provider changed.']);
      expect(found(9)).toStrictEqual(['review Its group provider changed.', 'safe length 8 became length 9.']);
    });
  });
});

test.each([
  ['2030-01-01T10:00', '2030-01-01T09:30:00Z', 'breaking', 'review'],
  ['2030-01-01T10:00', '2030-01-01T08:30:00Z', 'safe', 'review'],
  ['2030-01-01T10:00', '2030-01-01T06:00', 'safe', 'safe'],
  ['2030-01-09T10:00', '2030-01-01T09:00:00Z', 'safe', 'safe'],
  // The clocks skip 02:30, which therefore means 03:30.
  ['2030-03-31T03:10', '2030-03-31T02:30', 'breaking', 'review'],
])('a least date that goes from %s to %s is %s in Rome, and %s in any zone', (old, next, ...severities) => {
  const found = ['Europe/Rome', () => 'UTC'].flatMap((timeZone) => {
    const reading = (min) => readSchema(schemaOf(schemaWith(`String @range(min: "${min}")`)), { timeZone });
    return changesBetween(reading(old), reading(next)).map(({ severity }) => severity);
  });
  expect(found).toStrictEqual(severities);
});

test('without dateTime, a choice of instants takes fewer spellings', () => {
  const choice = '@choice(choices: ["2030-01-01T00:00:00Z"])';
  expect(brief(changesOf(schemaWith(`String @dateTime ${choice}`), schemaWith(`String ${choice}`)))).toContain(
    'review I.a',
  );
});
