import { buildSchema, graphql } from 'graphql';
import { applyValidation } from 'graphql-verdict';
import { createValidator } from 'graphql-verdict/engine';
import { parseMapping } from 'graphql-verdict/mapping';
import { briefly, faultsIn, plain, symfony, violationsOf, xmlField, yamlField } from './support';

const load = (text, format = 'yaml') => parseMapping(text, { format, ...symfony });

test.each([
  [
    'File: { maxSize: 2M, binaryFormat: true, uploadErrorMessage: "{{ file }}", mimeTypes: [] }',
    'File: { maxSize: 2M }',
  ],
  ['File: { mimeTypes: [application/pdf, application/x-pdf] }', 'File: { mimeTypes: [application/pdf] }'],
  ['Image: { allowSquare: true, detectCorrupted: false, corruptedMessage: Broken }', 'Image'],
  ['Image: { allowPortrait: false, allowPortraitMessage: Turn }', 'Image: { minRatio: 1, minRatioMessage: Turn }'],
  ['Image: { allowLandscape: false, maxRatio: 0.5 }', 'Image: { maxRatio: 0.5 }'],
  ['Regex: { pattern: /a/, htmlPattern: ".*a.*" }', 'Regex: /a/'],
  ['Length: { max: "9", charset: utf-8, charsetMessage: Odd, allowEmptyString: true }', 'Length: { max: 9 }'],
  ['NotBlank: { normalizer: trim }', 'NotBlank: { trim: true }'],
  ['Email: { strict: true, checkMX: false }', 'Email: { mode: strict }'],
  ['Url: { tldMessage: Unused }', 'Url'],
  ['Range: { min: 1, invalidDateTimeMessage: Unused }', 'Range: { min: 1 }'],
  ['AtLeastOneOf: { constraints: [Blank], includeInternalMessages: true }', 'AtLeastOneOf: [Blank]'],
  ['Type: [float, null]', 'Type: float'],
  ['Type: [App\\Money, Doctrine\\Common\\Collections\\Collection]', 'Type: [object, array]'],
  ['Email\n      - DisableAutoMapping: ~\n  group_sequence_provider: ~', 'Email'],
])('%j means %j', (written, meant) => {
  expect(plain(load(yamlField(written)))).toEqual(plain(load(yamlField(meant))));
});

test("XML text takes the type of Symfony's option", () => {
  const options = '<option name="zone">2047</option><option name="intlCompatible">false</option>';
  const xml = xmlField(`<constraint name="Timezone">${options}</constraint>`);
  expect(plain(load(xml, 'xml'))).toEqual(plain(load(yamlField('Timezone'))));
});

const range = 'Range: { min: 1, max: 3, invalidMessage: Type, notInRangeMessage: Out }';
const url = 'Url: { requireTld: true, message: Form, tldMessage: Domain }';
const week =
  'Week: { min: 2030-W10, max: 2030-W20, invalidFormatMessage: Form, tooLowMessage: "From {{ min }}", tooHighMessage: Late }';
const bic = 'Bic: { ibanPropertyPath: iban, message: Form, ibanMessage: Abroad }';

test.each([
  [range, 2, []],
  [range, 4, ['NOT_IN_RANGE Out']],
  [range, 'two', ['INVALID_TYPE Type']],
  [range, true, ['INVALID_TYPE Type']],
  ['Range: { min: 2030-01-01, invalidDateTimeMessage: Date }', 5, ['INVALID_TYPE Date']],
  [`AtLeastOneOf: { message: None, constraints: [${range}] }`, 4, ['AT_LEAST_ONE_OF None']],
  ['Range: { min: 1, invalidMessage: Type, groups: [Other] }', 'two', []],
  [url, 'https://example.org', []],
  [url, 'https://intranet', ['INVALID_URL Domain']],
  [url, 'nothing', ['INVALID_URL Form']],
  [week, '2030-W15', []],
  [week, 'soon', ['INVALID_WEEK Form']],
  [week, '2030-W09', ['INVALID_WEEK From 2030-W10']],
  [week, '2030-W21', ['INVALID_WEEK Late']],
  [bic, 'ABCDDEFF', []],
  [bic, 'ABCDFRPP', ['INVALID_BIC Abroad']],
  [bic, 'ABC', ['INVALID_BIC Form']],
  [
    'Cidr: { netmaskMin: 8, netmaskMax: 16, netmaskRangeViolationMessage: "{{ min }} to {{ max }}" }',
    '10.0.0.0/24',
    ['INVALID_CIDR 8 to 16'],
  ],
  ['Type: [alpha, digit]', '042', []],
  ['Type: { type: [alpha, digit], message: "Not {{ type }}" }', 'a1', ['REGEX_FAILED Not alpha, digit']],
])('%s on %j', async (rule, a, found) => {
  const violations = await violationsOf(yamlField(rule), { a, iban: 'DE89370400440532013000' }, symfony);
  expect(violations.map(({ code, message }) => `${code} ${message}`)).toStrictEqual(found);
});

test.each([
  [
    'Length: { min: 2, allowEmptyString: true }',
    'Symfony\'s option "allowEmptyString" of length is not supported. Remove it, and put Blank and this rule into AtLeastOneOf.',
  ],
  [
    'Email: { checkMX: true }',
    'Symfony\'s option "checkMX" of email is not supported. Remove it, or look the name up in a deferred callback.',
  ],
  [
    'NoSuspiciousCharacters: { invisibleMessage: Hidden }',
    'noSuspiciousCharacters has no violation of its own for "invisibleMessage" to word. Remove it, or use "message".',
  ],
  [
    'Type: [int, digit]',
    'The types int, digit mix kinds of value with kinds of character. Write one Type rule for each, inside AtLeastOneOf.',
  ],
  ['MaxLength: 3', 'There is no constraint "MaxLength". Use Length with max.'],
])('%s is refused', (rule, fault) => expect(faultsIn(yamlField(rule), 'yaml', symfony)).toStrictEqual([`4: ${fault}`]));

test.each([
  [
    'Regex: { pattern: a, htmlPattern: a }',
    "\"htmlPattern\" is Symfony's spelling. Load the file with dialect: 'symfony', or remove it.",
  ],
  ['UniqueEntity: a', 'There is no constraint "UniqueEntity". Load the file with dialect: \'symfony\'.'],
])('%s asks for the dialect', (rule, fault) =>
  expect(faultsIn(yamlField(rule), 'yaml')).toStrictEqual([`4: ${fault}`]),
);

describe('UniqueEntity', () => {
  const yamlWith = (options) =>
    `App\\T:\n  constraints:\n    - Symfony\\Bridge\\Doctrine\\Validator\\Constraints\\UniqueEntity: ${options}`;
  const stored = { id: 7, row: 'A', seat: 1 };
  const find = (keys) =>
    keys.map((key) => (Object.keys(key).every((name) => key[name] === stored[name]) ? stored : null));

  test.each([
    ['row', 'T', { row: 'A' }, ['row ALREADY_TAKEN']],
    ['row', 'T', { row: 'B' }, []],
    ['row', 'T', { row: null }, []],
    ['row', 'T', { id: '7', row: 'A' }, []],
    ['row', 'T', { id: '8', row: 'A' }, ['row ALREADY_TAKEN']],
    ['{ fields: [row, seat], errorPath: seat, em: main }', 'T', { row: 'A', seat: 1 }, ['seat ALREADY_TAKEN']],
    ['{ fields: row, groups: [Other] }', 'T', { row: 'A' }, []],
    ['{ fields: row, identifierFieldNames: { ref: id } }', 'T', { ref: 7, row: 'A' }, []],
    [
      '{ fields: row, entityClass: App\\Seat, repositoryMethod: byRow }',
      'Seat.byRow',
      { row: 'A' },
      ['row ALREADY_TAKEN'],
    ],
  ])('%s asks the lookup %s about %j', async (options, lookup, value, found) => {
    const violations = await violationsOf(yamlWith(options), value, symfony, { lookups: { [lookup]: find } });
    expect(briefly(violations)).toStrictEqual(found);
  });

  test('runs on an input type without an id', async () => {
    const schema = applyValidation(buildSchema('input T { row: String } type Query { book(t: T): Boolean }'), {
      mappings: [load(yamlWith('row'))],
      lookups: { T: find },
    });
    const { errors } = await graphql({ schema, source: '{ book(t: { row: "A" }) }' });
    expect(briefly(errors[0].extensions.violations)).toStrictEqual(['t.row ALREADY_TAKEN']);
  });

  test('stops start-up without its lookup', () => {
    expect(() => createValidator({ mappings: [load(yamlWith('row'))] })).toThrow(
      'T (line 3, column 7): There is no lookup "T". Add it to the option `lookups`.',
    );
  });

  test('cannot count null as a value', () => {
    expect(faultsIn(yamlWith('{ fields: row, ignoreNull: false }'), 'yaml', symfony)).toStrictEqual([
      expect.stringContaining('3: UniqueEntity becomes a lookup, which is skipped while one of its fields is null.'),
    ]);
  });
});
