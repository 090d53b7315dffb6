import { de } from 'graphql-verdict/locales/de';
import { brief, generate, issuesOf, load } from './support';

const { FormSchema, AQueryVariablesSchema } = load(
  generate(
    `scalar Day
    enum Size { S L }
    input Pay @oneOf { card: String, points: Int }
    input Line { count: Int! = 1 @positive, note: String }
    input Form {
      name: String! @length(max: 3)
      age: Int @range(min: 18)
      weight: Float
      size: Size
      day: Day
      agrees: Boolean
      grid: [[Int]]
      lines: [Line!]
      pay: Pay
    }
    type Query { a(input: Form, first: Int! @positive, size: Size!, id: ID!): Int }`,
    'query A($first: Int!, $size: Size!, $id: ID!) { a(first: $first, size: $size, id: $id) }',
  ),
);
const form = FormSchema.withOptions({ fromInputs: true });
const resultOf = (schema, value) => schema['~standard'].validate(value);

describe('fromInputs', () => {
  const day = new Date(0);
  test.each([
    ['numerals', { age: '18', weight: ' -1.5e2 ' }, { age: 18, weight: -150 }],
    ['values that fit already', { age: 18, agrees: true, day }, { age: 18, agrees: true, day }],
    [
      'empty controls',
      { age: '', weight: NaN, size: '', day: '', agrees: '', lines: '' },
      { age: null, weight: null, size: null, day: null, agrees: null, lines: null },
    ],
    ['a numeral in a text field', { name: '007' }, { name: '007' }],
    ['a checkbox', { agrees: 'on' }, { agrees: true }],
    ['a select of yes and no', { agrees: 'false' }, { agrees: false }],
    ['lists of lists', { grid: [['1', ''], null] }, { grid: [[1, null], null] }],
    [
      'nested objects, whose defaults are left to the server',
      { __typename: 'User', lines: [{ __typename: 'Line', id: 7, count: '', note: '' }, { count: '2' }] },
      { lines: [{ note: null }, { count: 2 }] },
    ],
    ['the one member of a @oneOf input that is filled in', { pay: { card: '', points: '5' } }, { pay: { points: 5 } }],
  ])('gives what to send for %s', (_name, given, sent) => {
    const value = Object.freeze({ name: '', ...given });
    expect(resultOf(form, value)).toStrictEqual({ value: { name: '', ...sent } });
    expect(issuesOf(FormSchema, resultOf(form, value).value)).toEqual([]);
  });

  test.each([
    [{ age: '17' }, 'age TOO_LOW', 'Must be at least 18.'],
    [{ age: '18.5' }, 'age INVALID_TYPE', 'Enter a whole number.'],
    [{ age: '0x20' }, 'age INVALID_TYPE', 'Enter a whole number.'],
    [{ age: '3000000000' }, 'age INVALID_TYPE', 'Enter a number with fewer digits.'],
    [{ weight: '1,5' }, 'weight INVALID_TYPE', 'Enter a number.'],
    [{ weight: '1e999' }, 'weight INVALID_TYPE', 'Enter a number.'],
    [{ name: null }, 'name INVALID_TYPE', 'This field is required.'],
    [{ name: 5 }, 'name INVALID_TYPE', 'Enter text.'],
    [{ agrees: 'perhaps' }, 'agrees INVALID_TYPE', 'Choose yes or no.'],
  ])('refuses %j', (given, found, message) => {
    const issues = issuesOf(form, { name: '', ...given });
    expect([brief(issues), issues[0].message]).toEqual([[found], message]);
  });

  test("applies to an operation's variables, where an empty required one is missing", () => {
    const variables = AQueryVariablesSchema.withOptions({ fromInputs: true });
    expect(brief(issuesOf(variables, { first: ' ', size: '', id: '' }))).toEqual([
      'first MISSING_FIELD',
      'size MISSING_FIELD',
      'id MISSING_FIELD',
    ]);
    expect(brief(issuesOf(variables, { first: '0', size: 'S', id: '7' }))).toEqual(['first TOO_LOW']);
  });

  test('is off by default', () => {
    expect(brief(issuesOf(FormSchema, { name: '', age: '18', __typename: 'User' }))).toEqual([
      'age INVALID_TYPE',
      '__typename NO_SUCH_FIELD',
    ]);
  });
});

describe('a message names no field', () => {
  const { FormSchema: passwords } = load(
    generate(`
      input Item { vehicleId: Int }
      input Form {
        userName: String
        oldPassword: String
        newPassword: String @notEqualTo(refs: { value: "oldPassword" }) @notContains(refs: { value: "userName" })
        again: String @equalTo(refs: { value: "oldPassword" })
        allowedColours: [String]
        colour: String @choice(refs: { choices: "allowedColours" })
        items: [Item] @unique(fields: ["vehicleId"])
      }
      type Query { a: Int }`),
  );
  const value = {
    ...{ userName: 'kim', oldPassword: 'kim1', newPassword: 'kim1', again: 'x' },
    ...{ allowedColours: ['red'], colour: 'blue', items: [{ vehicleId: 1 }, { vehicleId: 1 }] },
  };
  const messagesWith = (options) => issuesOf(passwords.withOptions(options), value).map(({ message }) => message);

  test('in English', () =>
    expect(messagesWith({})).toEqual([
      'The two entries must differ.',
      'Must not contain the text of the other field.',
      'The two entries must match.',
      'Choose from the available options.',
      'Change or remove the repeated item.',
    ]));

  test('in German', () =>
    expect(messagesWith({ locales: [de], locale: 'de' })[2]).toBe('Die beiden Eingaben müssen übereinstimmen.'));

  test("unless a language of the user's has only the words that do", () => {
    const locales = [{ tag: 'nl', messages: { 'equalTo.NOT_EQUAL': 'Gelijk aan {value}.' } }];
    expect(messagesWith({ locales, locale: 'nl' })[2]).toBe('Gelijk aan oldPassword.');
  });
});

describe('fromInputs, where controls are left alone', () => {
  const schemas = load(
    generate(
      `
      input Place { city: String! @notBlank, floor: Int!, isFirm: Boolean, tags: [String!], inner: Place }
      input Switches { mail: Boolean!, push: Boolean!, days: [Int!] }
      input Contact @oneOf { mail: String, post: Place, none: Boolean, topics: [String!], switches: Switches }
      input Trip {
        from: Place, stops: [Place], switches: Switches, contact: Contact
        extras: [String!], grid: [[Int!]!], flags: [Boolean!]
      }
      input Needed { to: Place!, contact: Contact!, extras: [String!]! @count(min: 1) }
      type Query { a(trip: Trip, needed: Needed): Int }`,
      'query B($trip: Trip) { a(trip: $trip) }',
    ),
  );
  const [trip, needed, variables] = ['TripSchema', 'NeededSchema', 'BQueryVariablesSchema'].map((name) =>
    schemas[name].withOptions({ fromInputs: true }),
  );
  const blank = { city: '', floor: NaN, isFirm: false, tags: [], inner: { city: '', floor: '' }, id: 7 };

  test.each([
    ['an optional section', { from: blank }, { from: null }],
    ['a nullable element', { stops: [blank] }, { stops: [null] }],
    ['an optional @oneOf', { contact: { mail: '', post: blank, none: false } }, { contact: null }],
    [
      'the other members of a @oneOf',
      { contact: { mail: 'a', post: blank, none: false, topics: false, switches: { mail: false, push: false } } },
      { contact: { mail: 'a' } },
    ],
    ['a false that is the only member given', { contact: { none: false } }, { contact: { none: false } }],
    ['a section of checkboxes', { switches: { mail: false, push: false } }, { switches: { mail: false, push: false } }],
    [
      'a section of checkboxes with a group',
      { switches: { mail: false, push: false, days: [] } },
      { switches: { mail: false, push: false, days: [] } },
    ],
    ['a lone checkbox', { extras: false, grid: [false, '1'] }, { extras: [], grid: [[], [1]] }],
    ['a list of booleans', { flags: false }, { flags: [false] }],
  ])('gives what to send for %s', (_name, given, sent) => expect(resultOf(trip, given)).toStrictEqual({ value: sent }));

  test('takes a zero, or a ticked box, for an entry', () => {
    expect(brief(issuesOf(trip, { from: { ...blank, floor: 0 } }))).toEqual(['from.city IS_BLANK']);
    expect(brief(issuesOf(trip, { from: { city: '', floor: '', isFirm: true } }))).toEqual([
      'from.floor MISSING_FIELD',
      'from.city IS_BLANK',
    ]);
  });

  test('still demands what is required', () => {
    const value = { to: { city: '', floor: '' }, contact: { mail: '', post: blank }, extras: false };
    expect(brief(issuesOf(needed, value))).toEqual([
      'to.floor MISSING_FIELD',
      'contact INVALID_TYPE',
      'to.city IS_BLANK',
      'extras TOO_FEW',
    ]);
  });

  test("applies to an operation's variables", () =>
    expect(resultOf(variables, { trip: { from: blank } })).toStrictEqual({ value: { trip: null } }));
});
