import { megabyte } from '../../../test/support/format';
import { reportsOf, testVerdicts } from '../../../test/support/rules';
import { wordCount } from './word-count';

testVerdicts([
  ['does not count punctuation', wordCount({ min: 2 }), ['a b', '我喜欢猫'], ['', "don't …!"], 'TOO_FEW_WORDS'],
  [
    'includes the maximum',
    wordCount({ max: 2 }),
    ['one,  two.'],
    ['a b c', megabyte('a '), megabyte('猫')],
    'TOO_MANY_WORDS',
  ],
  [
    'allowEmpty excuses only the empty string',
    wordCount({ min: 2, allowEmpty: true }),
    [''],
    [' ', 'a'],
    'TOO_FEW_WORDS',
  ],
  ['reads 1 MB', wordCount({ min: 2 }), [], [megabyte('a'), megabyte(' '), megabyte('😀')], 'TOO_FEW_WORDS'],
]);

test('uses the singular', () => {
  expect(reportsOf('', wordCount({ min: 1 }))).toStrictEqual([['TOO_FEW_WORDS', 'Use at least 1 word.', { min: 1 }]]);
});
