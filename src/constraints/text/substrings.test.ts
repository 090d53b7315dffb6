import fc from 'fast-check';
import { megabyte } from '../../../test/support/format';
import { causeOf, codesOf, reportsOf, testVerdicts, violationsBeside } from '../../../test/support/rules';
import { ref } from '../../core/reference';
import { contains, endsWith, notContains, startsWith } from './substrings';

const hostile = megabyte('a');

testVerdicts([
  ['startsWith', startsWith({ value: 'a.' }), ['a.b'], ['A.b', 'ba.', '', hostile], 'MISSING_PREFIX'],
  ['endsWith', endsWith({ value: '.a' }), ['b.a'], ['.ab', '', hostile], 'MISSING_SUFFIX'],
  ['contains', contains({ value: 'ab' }), ['cabc', hostile + 'b'], ['a b', hostile], 'MISSING_TEXT'],
  ['notContains', notContains({ value: 'ab' }), ['', hostile], ['cabc'], 'FORBIDDEN_TEXT'],
]);

test('quotes the text', () => {
  expect(reportsOf('a', contains({ value: '@' }))).toStrictEqual([
    ['MISSING_TEXT', 'Must contain "@".', { value: '@' }],
  ]);
});

test('finds a long text as includes does', () => {
  const repetitive = (minLength) =>
    fc.array(fc.constantFrom('a'.repeat(20), 'ab'.repeat(10)), { minLength, maxLength: minLength * 2 });
  fc.assert(
    fc.property(repetitive(10), repetitive(4), (text, part) => {
      const expected = text.join('').includes(part.join('')) ? [] : ['MISSING_TEXT'];
      expect(codesOf(text.join(''), contains({ value: part.join('') }))).toStrictEqual(expected);
    }),
    { seed: 1, numRuns: 200 },
  );
});

test.each([
  ['empty', ''],
  ['long and nearly there', 'a'.repeat(1000) + 'b' + 'a'.repeat(500_000)],
])('notContains passes a referenced text that is %s', (_name, name) => {
  expect(violationsBeside({ value: hostile, name }, notContains({ value: ref('name') }))).toStrictEqual([]);
});

test('refuses an empty text at start-up', () => expect(causeOf(contains({ value: '' }))).toContain('empty string'));
