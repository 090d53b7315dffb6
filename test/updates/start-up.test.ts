import { api, problems } from './support';

const NO_RECORD =
  'but nothing loads a record here. Put @stored(lookup:, key:) on the input type that has the rule, or for a rule on an argument, on its field.';

test.each([
  ['', 'a: Int @immutable', `Change.a: immutable compares with the stored record, ${NO_RECORD}`],
  ['', 'a: Int @expression(expression: "stored.a > 0")', `Change.a: expression reads \`stored\`, ${NO_RECORD}`],
  ['', 'a: Int @range(refs: { min: "stored.a" })', `Change.a: range reads \`stored\`, ${NO_RECORD}`],
  ['@stored(lookup: "byID", key: "args.id")', 'a: Int', 'Change: There is no lookup "byID". Did you mean "byId"?'],
  [
    '@stored(lookup: "byId", key: "id")',
    'a: Int',
    'Change: No operation has the key of stored. Change has no field "id". For the argument, write "args.id".',
  ],
  [
    '@stored(lookup: "byId", key: "args.iD")',
    'a: Int',
    'Change: No operation has the key of stored. "args.iD" leads nowhere: Mutation.change has no field "iD". Did you mean "id"?',
  ],
  [
    '@stored(lookup: "byId", key: "stored.id")',
    'a: Int',
    'Change: The key cannot come from the record that it finds. Name a field, or a path from `args`.',
  ],
  [
    '@stored(lookup: "byId", key: "")',
    'a: Int',
    'Change: The option "key" of stored cannot be "". Give a path, such as "id" or "args.id".',
  ],
  [
    '@stored(lookup: "byId", key: "a") @stored(lookup: "byId", key: "a")',
    'a: Int',
    'Change: @stored is given twice. Keep one of them.',
  ],
  [
    '@stored(lookup: "byId", key: "args.id")',
    'a: [Int] @all(constraints: [{ immutable: {} }])',
    'Change.a: immutable compares a whole field, so it cannot stand on a part of one. Move it to the field.',
  ],
])('refuses %s { %s }', (onType, fields, problem) => {
  expect(
    problems(
      `input Change ${onType} { ${fields} } type Mutation { change(id: ID, input: Change): Boolean, add(input: Change): Boolean }`,
    ),
  ).toEqual([problem]);
});

test('a constant named stored needs no record', () => {
  expect(
    problems('type Mutation { a(b: Int @expression(expression: "value < stored", values: { stored: 1 })): Boolean }'),
  ).toEqual([]);
});

describe('without stored, an update type', () => {
  const warningsOf = (onType, fields) =>
    api(`input Stay @expression(expression: "this.beds <= this.rooms * 2") {
        beds: Int!, rooms: Int!, from: Int!, to: Int! @greaterThan(refs: { value: "from" }), name: String @length(max: 9)
      }
      input Change ${onType} { ${fields} } type Mutation { a(stay: Stay, change: Change): Boolean }`).warnings;
  const partial = '@rulesOf(type: "Stay", partial: true)';
  const FIX =
    'If it is an update, add @stored, so that the rules see the stored values. If not, declare such a rule on it.';

  test('is warned of each rule that it drops or weakens', () => {
    expect(warningsOf(partial, 'beds: Int, rooms: Int, from: Int, to: Int')).toEqual([
      `Change: expression on Stay is not copied; greaterThan on Change.to is off or misled if "from" or "to" is not sent. ${FIX}`,
    ]);
    expect(warningsOf(partial, 'from: Int')).toEqual([`Change: greaterThan on Stay.to is not copied. ${FIX}`]);
  });

  test('is not warned of rules that it keeps, repeats or has no field of', () => {
    expect(warningsOf('@rulesOf(type: "Stay")', 'beds: Int!, from: Int!')).toEqual([]);
    expect(warningsOf(partial, 'name: String, from: Int!, to: Int!')).toEqual([]);
    expect(
      warningsOf(`${partial} @expression(expression: "this.beds <= this.rooms * 2")`, 'beds: Int!, rooms: Int!'),
    ).toEqual([]);
  });
});

test('an update type is warned that it lacks the group provider of the type that it copies', () => {
  const sdl = `input Post @groupProvider(name: "byState") { title: String @notBlank }
    input Change @rulesOf(type: "Post") @stored(lookup: "byId", key: "id") { id: ID, title: String }
    type Mutation { a(post: Post, change: Change): Boolean }`;
  expect(api(sdl, { byId: {} }, { providers: { byState: () => 'Default' } }).warnings).toEqual([
    'Change: the group provider of Post is not copied. Declare that on this type too.',
  ]);
});
