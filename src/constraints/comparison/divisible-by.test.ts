import fc from 'fast-check';
import { causeOf, codesOf, reportsOf, testVerdicts, violationsBeside } from '../../../test/support/rules';
import { ref } from '../../core/reference';
import { divisibleBy } from './divisible-by';

testVerdicts(
  [
    [0.01, [0.07, 19.99, -4.1, 0, 1e21, 5n], [0.071, 0.1 + 0.2, 1e-7, Infinity]],
    [1e-7, [3e-7, 1, 1.0000001], [1.5e-7]],
    [-3, [9, 3e21, 3n * 10n ** 30n], [1e21, 10n ** 30n, 1.5]],
    [1e21, [2e21, 0], [1e20]],
    [10, [1e23], [1e15 + 1]],
    [5e-324, [1e-323, Number.MAX_VALUE], []],
  ].map(([value, accepted, refused]) => [`by ${value}`, divisibleBy({ value }), accepted, refused, 'NOT_DIVISIBLE_BY']),
);

test('agrees with whole numbers, wherever the point is', () => {
  const digits = fc.integer({ min: 1, max: 1e6 });
  fc.assert(
    fc.property(digits, digits, fc.nat(2), fc.integer({ min: -30, max: 30 }), (step, times, rest, exponent) => {
      const rule = divisibleBy({ value: Number(`${step}e${exponent}`) });
      expect(codesOf(Number(`${step * times + rest}e${exponent}`), rule)).toHaveLength(rest % step === 0 ? 0 : 1);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('names the divisor', () => {
  expect(reportsOf(1, divisibleBy({ value: 0.3 }))).toStrictEqual([
    ['NOT_DIVISIBLE_BY', 'Use a multiple of 0.3.', { value: 0.3 }],
  ]);
});

test('a divisor of 0 stops start-up, and from a client it divides only 0', () => {
  const rule = divisibleBy({ value: ref('step') });
  expect(causeOf(divisibleBy({ value: 0 }))).toContain('divisor is 0');
  expect([0, 1, 1n].map((value) => violationsBeside({ value, step: 0 }, rule).length)).toStrictEqual([0, 1, 1]);
});
