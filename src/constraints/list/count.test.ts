import { causeOf, reportsOf } from '../../../test/support/rules';
import { count } from './count';

test.each([
  [{ min: 1, max: 2 }, 1, []],
  [{ min: 1, max: 2 }, 2, []],
  [{ min: 1 }, 0, [['TOO_FEW', 'Provide at least 1 item.', { min: 1 }]]],
  [{ max: 2, divisibleBy: 2 }, 3, [['TOO_MANY', 'Provide at most 2 items.', { max: 2 }]]],
  [{ min: 2, max: 2 }, 3, [['NOT_EQUAL_COUNT', 'Provide exactly 2 items.', { min: 2, max: 2 }]]],
  [{ divisibleBy: 2 }, 0, []],
  [{ divisibleBy: 2 }, 3, [['NOT_DIVISIBLE_BY', 'Provide the items in multiples of 2.', { divisibleBy: 2 }]]],
])('%j on %i items', (options, size, reports) => {
  expect(reportsOf(Array(size).fill(null), count(options))).toStrictEqual(reports);
});

test.each([
  [{}, 'no limit'],
  [{ min: 2, max: 1, divisibleBy: 2 }, 'nothing can pass'],
])('refuses %j at start-up', (options, cause) => expect(causeOf(count(options))).toContain(cause));
