import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import * as v from 'graphql-verdict/engine';
import { loadMapping, mappingFromData, parseMapping } from 'graphql-verdict/mapping';
import { readDocument } from '../../src/mapping/parse';
import { toData } from '../../src/mapping/tree';
import { plain, violationsOf, xmlField, yamlField } from './support';

const sample = (format) => join(__dirname, 'samples', `shop.${format}`);
const optionsIn = (text, options) => parseMapping(text, options).T.properties.a[0].options;

const shop = plain({
  Order: {
    extends: ['Document'],
    groupSequence: ['Order', ['Strict', 'Slow']],
    properties: {
      code: [
        v.notBlank(),
        v.startsWith({ value: '007' }),
        v.length({ min: 6, max: 6, message: 'Six caractères, s’il vous plaît.' }),
      ],
      total: [v.greaterThan({ value: 0 }), v.lessThanOrEqual({ value: v.ref('limit'), groups: ['Strict'] })],
      size: [v.choice({ choices: ['S', 'M', 42] })],
      tags: [v.all({ constraints: [v.regex({ pattern: '^[a-z<]+$' })] })],
      options: [
        v.collection({ fields: { gift: [v.optional({ constraints: [v.type({ type: 'boolean' })] })], note: [] } }),
      ],
      address: [v.valid({ type: 'Address' })],
    },
    getters: { paid: [v.isTrue({ payload: { level: 2 } })] },
    constraints: [v.expression({ expression: 'this.total > 100', negate: true })],
  },
  Document: { properties: { id: [v.notNull()] } },
  Address: { groupProvider: 'byCountry' },
});

describe.each([
  ['yaml', [4, 1], [9, 9]],
  ['json', [2, 3], [7, 9]],
  ['xml', [4, 3], [11, 7]],
])('%s', (format, typeAt, ruleAt) => {
  const file = sample(format);
  const text = readFileSync(file, 'utf8');

  test('gives the mapping that code gives', () => expect(plain(loadMapping(file))).toStrictEqual(shop));

  test('keeps the positions of types and rules', () => {
    const { Order } = loadMapping(file);
    const positions = [typeAt, ruleAt].map(([line, column]) => ({ file, line, column }));
    expect([Order.source, Order.properties.code[0].source]).toStrictEqual(positions);
  });

  test.each([
    ['a string with a byte-order mark', `\uFEFF${text}`],
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
    ['UTF-16LE without a mark', Buffer.from(text, 'utf16le')],
    ['UTF-16BE without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['CRLF', text.replaceAll('\n', '\r\n')],
    ['CR', text.replaceAll('\n', '\r')],
  ])('reads %s alike', (_name, content) => {
    expect(parseMapping(content, { format, file })).toStrictEqual(loadMapping(file));
  });
});

test('parsed data gives the same mapping', () => {
  expect(plain(mappingFromData(JSON.parse(readFileSync(sample('json'), 'utf8'))))).toStrictEqual(shop);
});

test('parsed data may hold functions, patterns and finished rules', async () => {
  const mapping = mappingFromData({
    T: { properties: { a: [{ Callback: () => false }, { Regex: /^b/ }, v.email()] } },
  });
  const found = await v.createValidator({ mappings: [mapping] }).validate({ a: 'a' }, { type: 'T' });
  expect(found.map(({ code }) => code)).toStrictEqual(['CALLBACK_FAILED', 'REGEX_FAILED', 'INVALID_EMAIL']);
});

test('JSON is read as JSON.parse reads it', () => {
  const json = fc.jsonValue({ maxDepth: 4, stringUnit: 'binary' }).map((value) => JSON.stringify(value, null, '\t'));
  const asDouble = (_key, value) => (typeof value === 'bigint' ? Number(value) : value);
  const reread = (text) => JSON.stringify(toData(readDocument(text, 'json', {}, () => {})), asDouble, '\t');
  fc.assert(
    fc.property(json, (text) => reread(text) === text),
    { seed: 3 },
  );
});

test.each([
  ['GreaterThan: 1_000', { value: 1000 }],
  ['GreaterThan: 9007199254740993', { value: 9007199254740993n }],
  ['GreaterThan: 2030-01-31', { value: '2030-01-31' }],
  ['Choice: [yes, no]', { choices: ['yes', 'no'] }],
  ['Count: 2', { min: 2, max: 2 }],
  ['Type: { value: string }', { type: 'string' }],
  ['NotBlank: []', {}],
  ['Valid: []', {}],
  ['Collection: { message: ~, groups: [], 007: ~ }', { fields: { message: [], groups: [], '007': [] } }],
  ['Collection: { fields: [], allowExtraFields: true }', { fields: {}, allowExtraFields: true }],
])('YAML %s', (rule, options) => expect(optionsIn(yamlField(rule), { format: 'yaml' })).toEqual(options));

test.each([
  ['<constraint name="EqualTo">007</constraint>', { value: '007' }],
  ['<constraint name="EqualTo">-1.50</constraint>', { value: -1.5 }],
  ['<constraint name="EqualTo">false</constraint>', { value: false }],
  ['<constraint name="EqualTo"><![CDATA[12]]></constraint>', { value: '12' }],
  ['<constraint name="Contains">12</constraint>', { value: '12' }],
  ['<constraint name="Ip">6</constraint>', { version: '6' }],
  [
    '<constraint name="Uuid"><option name="versions"><value>4</value></option><option name="strict">0</option></constraint>',
    { versions: [4], strict: false },
  ],
])('XML %s', (rule, options) => expect(optionsIn(xmlField(rule), { format: 'xml' })).toEqual(options));

test('XML is decoded as its declaration says', () => {
  const xml = `<?xml version="1.0" encoding="windows-1252"?>${xmlField('<constraint name="Contains">é\x80</constraint>')}`;
  expect(optionsIn(Buffer.from(xml, 'latin1'), { format: 'xml' })).toEqual({ value: 'é€' });
});

test('anchors and merge keys work, and own keys win', () => {
  const yaml = `T:
  properties:
    a: &rules [Length: &size { min: 1, max: 5 }]
    b: *rules
    c: [Length: { max: 9, <<: *size }]`;
  const [short, long] = [5, 9].map((max) => [v.length({ min: 1, max })]);
  expect(plain(parseMapping(yaml, { format: 'yaml' }))).toStrictEqual(
    plain({ T: { properties: { a: short, b: short, c: long } } }),
  );
});

test('a file with only comments has no rules', () => expect(parseMapping('# none\n', { format: 'yaml' })).toEqual({}));

test("a field's arguments keep their name", () => {
  expect(Object.keys(parseMapping('Mutation.register: ~', { format: 'yaml' }))).toEqual(['Mutation.register']);
});

test('__proto__ is a name like any other', () => {
  const json =
    '{"__proto__":{"properties":{"__proto__":[{"Collection":{"__proto__":[{"EqualTo":{"value":{"__proto__":1}}}]}}]}}}';
  const rule = '{"definition":"equalTo","options":{"value":{"__proto__":1}}}';
  const expected = `{"__proto__":{"properties":{"__proto__":[{"definition":"collection","options":{"fields":{"__proto__":[${rule}]}}}]}}}`;
  for (const format of ['json', 'yaml']) expect(JSON.stringify(plain(parseMapping(json, { format })))).toBe(expected);
});

test("a user's constraint has a name, a short form and a prefix", async () => {
  const multipleOf = v.defineConstraint({
    name: 'multipleOf',
    description: 'Requires a multiple.',
    appliesTo: 'number',
    options: { step: { type: 'int', required: true } },
    defaultOption: 'step',
    messages: { OFF_STEP: 'Use a multiple of {step}.' },
    check: (value, { step }) => (value % step === 0 ? undefined : { code: 'OFF_STEP' }),
  });
  const yaml = `namespaces: { app: App\\Rules\\ }\n${yamlField('app:MultipleOf: 5')}`;
  const found = await violationsOf(yaml, { a: 7 }, { constraints: [multipleOf] });
  expect(found.map(({ message }) => message)).toStrictEqual(['Use a multiple of 5.']);
});

describe('<rules-of>', () => {
  const read = (inside) =>
    parseMapping(`<constraint-mapping><class name="T">${inside}</class></constraint-mapping>`, { format: 'xml' });

  test('takes a name, or options', () => {
    const options = '<option name="type">App\\Draft</option><option name="partial">true</option>';
    expect(read(`<rules-of>Post</rules-of><rules-of>${options}</rules-of>`).T.rulesOf).toEqual([
      { type: 'Post', partial: false },
      { type: 'Draft', partial: true },
    ]);
  });

  test.each([
    '',
    '<option name="partial">true</option>',
    '<option name="type">A</option><option name="partial">yes</option>',
  ])('is refused with "%s" in it', (inside) =>
    expect(() => read(`<rules-of>${inside}</rules-of>`)).toThrow(/line 1.*Expected/),
  );
});
