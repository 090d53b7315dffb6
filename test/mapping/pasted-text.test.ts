import { parseMapping } from 'graphql-verdict/mapping';
import { faultsIn, xmlField, yamlField } from './support';

const NO_BREAK = 'The line has a no-break space (U+00A0), which is read as text. Replace it with an ordinary space.';
const UNCLOSED = 'Close the quote. If the text goes on in further lines, indent those deeper than its key.';
const rulesIn = (yaml) => parseMapping(yaml, { format: 'yaml' }).T.properties.a;

test.each([
  ['after a colon', 'yaml', yamlField('Positive:\u00a0~'), 4],
  ['after a colon in braces', 'yaml', yamlField('Count: { min:\u00a02 }'), 4],
  ['after a dash', 'yaml', 'T:\n  properties:\n    a:\n      -\u00a0Email', 4],
  ['before a bracket', 'yaml', yamlField('Choice: \u00a0[red, green]'), 4],
  ['at the end of a line', 'yaml', 'T:\n  properties:\u00a0\n    a: [Email]', 2],
  ['as indentation', 'yaml', 'T:\n\u00a0\u00a0properties: ~', 2],
  ['between JSON tokens', 'json', '{\n"T":\u00a0{}}', 2],
  ['in an XML tag', 'xml', xmlField('<constraint\u00a0name="Email"/>'), 2],
])('a no-break space %s is named', (_name, format, text, line) => {
  expect(faultsIn(text, format)).toStrictEqual([`${line}: ${NO_BREAK}`]);
});

test.each([
  ['Choice: [red,\u00a0green\u200b]', { choices: ['red', 'green'] }],
  ['Email\u200b: { groups\u00a0: Strict\u00a0}', { groups: 'Strict' }],
  ['Count: { min: \u00a02\u00a0}', { min: 2 }],
  ['Email: ~\u00a0', {}],
])('invisible characters around the unquoted text of %j are dropped', (rule, options) => {
  expect(rulesIn(yamlField(rule))[0].options).toStrictEqual(options);
});

test('a zero-width space is named', () => {
  expect(faultsIn(yamlField('Email:\u200b ~'), 'yaml')).toStrictEqual([
    '4: The line has an invisible character (U+200B), which is read as text. Delete it.',
  ]);
});

test.each([
  ['IsTrue: { message: Attention:\u00a0cochez\u00a0 }', { message: 'Attention:\u00a0cochez\u00a0' }],
  ['IsTrue: { payload: { hint: Note:\u00a0requis } }', { payload: { hint: 'Note:\u00a0requis' } }],
  ['Choice: [10\u00a0kg, "\u00a0"]', { choices: ['10\u00a0kg', '\u00a0'] }],
])('a no-break space stays in the text of %j', (rule, options) => {
  expect(rulesIn(yamlField(rule))[0].options).toStrictEqual(options);
});

test('quoted text may wrap at the indent of its key, and later lines keep their numbers', () => {
  const yaml = yamlField(`Email:
          message: 'That''s no
          address
            of ours.' # shown in the form
      - Url:
          message: "Paste the \\"whole\\"
          link."
      - NotNull`);
  expect(rulesIn(yaml).map(({ options, source }) => [source.line, options.message])).toStrictEqual([
    [4, "That's no address of ours."],
    [8, 'Paste the "whole" link.'],
    [11, undefined],
  ]);
});

test.each([
  ['is left open', "Email:\n          message: 'No address\n          groups: Strict'"],
  ['wraps left of its key', "Email:\n          message: 'No\n      address'"],
])('a quote that %s is refused', (_name, rule) => {
  expect(faultsIn(yamlField(rule), 'yaml')).toStrictEqual([`5: Missing closing 'quote. ${UNCLOSED}`]);
});

test('a message that starts with a placeholder needs quotes', () => {
  expect(faultsIn(yamlField('Count:\n          minMessage: {{ limit }} or more'), 'yaml')).toStrictEqual([
    '5: A text that starts with "{{" is read as a table. Quote it.',
  ]);
});
