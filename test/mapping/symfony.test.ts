import { parseMapping } from 'graphql-verdict/mapping';
import { faultsIn, violationsOf, xmlField, yamlField } from './support';

const symfony = { dialect: 'symfony' };
const codes = (violations) => violations.map(({ code }) => code);
const regex = (pattern) => yamlField(`Regex: ${JSON.stringify(pattern)}`);

test.each([
  ['NotBlank', ' ', [], ['IS_BLANK']],
  ['NotBlank: { trim: true }', ' ', ['IS_BLANK'], ['IS_BLANK']],
  ['Email', '', [], ['INVALID_EMAIL']],
  ['WordCount: { min: 2 }', '', [], ['TOO_FEW_WORDS']],
  ['Ip', '::1', ['INVALID_IP'], []],
  ['Url', 'http://intranet', [], ['INVALID_URL']],
  ['DateTime', '2030-01-31 12:00:00', [], ['INVALID_DATE_TIME']],
  ['Expression: value == 1', 1, [], []],
  ['Expression: { expression: value == 1, negate: true }', 1, [], ['EXPRESSION_FAILED']],
  ['Expression: { expression: value == 1, negate: false }', 1, ['EXPRESSION_FAILED'], []],
])('%s on %j, with and without the dialect', async (rule, a, withDialect, without) => {
  expect(codes(await violationsOf(yamlField(rule), { a }, symfony))).toStrictEqual(withDialect);
  expect(codes(await violationsOf(yamlField(rule), { a }))).toStrictEqual(without);
});

test('propertyPath reads an invalid sibling only in the dialect', async () => {
  const yaml = `${yamlField('GreaterThan: { propertyPath: b }')}\n    b: [Negative]`;
  expect(codes(await violationsOf(yaml, { a: 1, b: 2 }, symfony))).toStrictEqual(['TOO_LOW', 'TOO_HIGH']);
  expect(codes(await violationsOf(yaml, { a: 1, b: 2 }))).toStrictEqual(['TOO_HIGH']);
});

test("a provider's list is a sequence only in the dialect", async () => {
  const yaml = `${yamlField('NotNull: { groups: one }')}\n      - NotBlank: { groups: two }\n  group_sequence_provider: true`;
  const value = { getGroupSequence: () => ['one', 'two'] };
  expect(codes(await violationsOf(yaml, value, symfony))).toStrictEqual(['IS_NULL']);
  expect(codes(await violationsOf(yaml, value))).toStrictEqual(['IS_NULL', 'IS_BLANK']);
});

test.each([
  ['Length: { min: 3, max: 5, minMessage: "From {{ limit }}.", maxMessage: "To {{ limit }}." }', 'abcdef', 'To 5.'],
  ['Length: { max: 1, maxMessage: "{{ limit }} letter|{{ limit }} letters" }', 'ab', '1 letter'],
  ['Count: { exactly: 2, exactMessage: "{{limit}} tag|{{limit}} tags" }', [], '2 tags'],
  ['Range: { min: 1, max: 2, notInRangeMessage: "{{ min }} to {{ max }}" }', 3, '1 to 2'],
  ['GreaterThan: { value: 5, message: "{{ value }} is not above {{ compared_value }}" }', 3, '… is not above 5'],
  ['Positive: { message: "Above {{ compared_value }}" }', -1, 'Above 0'],
  ['Choice: { choices: { A: a, B: b }, message: "One of {{ choices }}", multipleMessage: Some }', 'c', 'One of a, b'],
  ['Choice: { choices: [a], multiple: true, message: One, multipleMessage: Some }', ['c'], 'Some'],
  ['Collection: { fields: { b: ~ }, missingFieldsMessage: Missing }', {}, 'Missing'],
  ['Type: { type: double, message: "No {{ type }}" }', 'a', 'No float'],
])('the message of %s', async (rule, a, message) => {
  expect((await violationsOf(yamlField(rule), { a }, symfony)).map((one) => one.message)).toStrictEqual([message]);
});

test('callbacks name methods, or entries of `callbacks`', async () => {
  class T {
    a = 'c';
    b = { check: () => 'of the value' };
    static letters = () => ['a'];
    check() {
      return `of the object with ${this.a}`;
    }
  }
  const yaml = `T:
  constraints: [Callback: check, Callback: [App\\Rules, check]]
  properties: { a: [Choice: { callback: letters, message: unlisted }], b: [Callback: check], c: [Callback: check] }`;
  const found = await violationsOf(yaml, new T(), symfony, { callbacks: { 'Rules::check': () => 'named' } });
  expect(found.map(({ message }) => message).sort()).toStrictEqual([
    'named',
    'of the object with c',
    'of the value',
    'unlisted',
  ]);
});

test('XML <value> stays text', () => {
  const xml = xmlField('<constraint name="Choice"><value>1</value></constraint>');
  expect(parseMapping(xml, { format: 'xml', ...symfony }).T.properties.a[0].options).toEqual({ choices: ['1'] });
});

test.each([
  [
    'Length: { min: 1, normalizer: trim }',
    'Symfony\'s option "normalizer" of length is not supported. Remove it, or use a constraint of your own.',
  ],
  [
    'Valid: { traverse: false }',
    'Symfony\'s option "traverse" of valid is not supported. Remove it, or use a constraint of your own.',
  ],
  [
    'Count: { min: 1, minMessage: "{{ count }}" }',
    '{{ count }} in "minMessage" has no counterpart here. Word the message without it.',
  ],
  ['Cascade', 'There is no constraint "Cascade". Put Valid on each nested property.'],
])('%s is refused', (rule, fault) => expect(faultsIn(yamlField(rule), 'yaml', symfony)).toStrictEqual([`4: ${fault}`]));

const r = String.raw;

test.each([
  [r`#^a/b\#$#i`, ['A/b#'], ['a/b#\n']],
  ['{^a{2}}', ['aa'], ['a{2}']],
  ['/^a{,2}]$/u', ['a{,2}]'], ['a]']],
  [r`/\Aa$\nb\z/m`, ['a\nb'], ['\na\nb', 'a\nb\n']],
  ['/^b$/m', ['a\nb\nc'], ['a\rb']],
  [r`/a\Z/`, ['a\n'], ['a\n\n']],
  ['/^a.b$/', ['a\rb'], ['a\nb']],
  ['/^a.b$/s', ['a\nb'], ['ab']],
  ['/^a \\  [ ] # letters [\n b$/x', ['a  b'], ['ab']],
  ['/b/A', ['ba'], ['ab']],
  ['/(?i)^a(?#note)$/', ['A'], ['b']],
  [r`/^\w+\d$/u`, ['é٣'], ['é-3']],
  [r`/^\w+$/`, ['a_1'], ['é']],
  [r`/\bé\b/u`, ['a é b'], ['aéb']],
  [r`/^[^\W\d]+$/u`, ['é_'], ['é1', '-']],
  [r`/^[\W\d]+$/u`, ['-1'], ['é']],
  [r`/^\S\s[\s\S]$/`, ['\u00a0 \n'], ['a\u00a0a']],
  [r`/^[\pL\-_\ ]+\p{Greek}\p{^L}$/u`, ['é-_ α1'], ['aa1']],
  [r`/^[]a[\w-]+$/u`, [']a[-'], ['+']],
  ['/^[[:alpha:][:punct:]]+$/', ['a[/'], ['1']],
  [r`/^\Qa.b\E\h\x41\x{1F600}\@$/u`, ['a.b A😀@'], ['axb A😀@']],
  [r`/^(?P<x>a|b)(?P=x)\g{1}1$/`, ['aaa1'], ['aba1']],
])('the pattern %j', async (pattern, accepted, refused) => {
  const matching = [];
  for (const a of [...accepted, ...refused])
    if ((await violationsOf(regex(pattern), { a }, symfony)).length === 0) matching.push(a);
  expect(matching).toStrictEqual(accepted);
});

test.each([
  ['^a$', 'has no delimiters'],
  ['/a/g', 'has the flag g, which is not supported'],
  ['/[a/', 'has a class that is not closed'],
  [r`/\xE9/`, r`matches the single byte \xE9`],
  ['/a++/', 'has the possessive quantifier ++, which JavaScript cannot express'],
  ['/(?>a)/', 'has an atomic group, which JavaScript cannot express'],
  ['/a(?R)/', 'has the group (?R…), which JavaScript cannot express'],
  [r`/a\Kb/`, r`has \K, which JavaScript cannot express`],
])('the pattern %j is refused', (pattern, cause) => {
  expect(faultsIn(regex(pattern), 'yaml', symfony)).toStrictEqual([
    expect.stringContaining(`4: The pattern ${pattern} ${cause}.`),
  ]);
});
