import { reportsOf, testVerdicts } from '../../../test/support/rules';
import { negative, negativeOrZero, positive, positiveOrZero } from './signs';

testVerdicts([
  ['positive', positive(), [Number.MIN_VALUE, 1n], [0, -0, 0n, -1], 'TOO_LOW'],
  ['positiveOrZero', positiveOrZero(), [0, -0, 0n], [-0.1, -1n], 'TOO_LOW'],
  ['negative', negative(), [-0.1, -1n], [0, -0, 1n], 'TOO_HIGH'],
  ['negativeOrZero', negativeOrZero(), [0, 0n, -1], [0.1, 1n], 'TOO_HIGH'],
]);

test('needs no params', () => {
  expect(reportsOf(0, positive())).toStrictEqual([['TOO_LOW', 'Must be greater than zero.', {}]]);
});
