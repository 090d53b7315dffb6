import { violationsOf } from '../../../test/support/check';
import { megabyte } from '../../../test/support/format';
import { causeOf, reportsOf, testVerdicts, violationsBeside } from '../../../test/support/rules';
import { ref } from '../../core/reference';
import { greaterThan, greaterThanOrEqual, lessThan, lessThanOrEqual } from './ordering';

testVerdicts([
  ['greaterThan', greaterThan({ value: 1 }), [1.1, 2n, Infinity, null], [1, 1n, -Infinity], 'TOO_LOW'],
  ['greaterThanOrEqual', greaterThanOrEqual({ value: 1 }), [1, 1n], [0.9, 0n], 'TOO_LOW'],
  ['lessThan', lessThan({ value: 1 }), [0.9, 0n, -Infinity], [1, 1n], 'TOO_HIGH'],
  ['lessThanOrEqual', lessThanOrEqual({ value: 1 }), [1, 1n], [1.1, 2n], 'TOO_HIGH'],
  ['bigints are exact', greaterThan({ value: 2n ** 53n }), [2n ** 53n + 1n], [2 ** 53], 'TOO_LOW'],
  ['plain strings go by code unit', greaterThan({ value: 'bb' }), ['c', megabyte('c')], ['bb', 'aaa', 'C'], 'TOO_LOW'],
  ['a number is not converted', greaterThan({ value: 0 }), [], ['1', true, NaN, new Date()], 'INVALID_TYPE'],
  ['a date is no number', greaterThan({ value: 'today' }), [], [9e15, new Date(NaN)], 'INVALID_TYPE'],
]);

test('gives the whole violation', () => {
  expect(violationsOf(101, lessThanOrEqual({ value: 100 }))).toStrictEqual([
    {
      path: [],
      propertyPath: '',
      code: 'TOO_HIGH',
      constraint: 'lessThanOrEqual',
      message: 'Must be at most 100.',
      params: { value: 100 },
    },
  ]);
});

test('speaks of dates as dates', () => {
  expect(reportsOf('2029-01-01', greaterThan({ value: '2030-01-01' }))).toStrictEqual([
    ['TOO_LOW', 'Use a date after 2030-01-01.', { value: '2030-01-01' }],
  ]);
});

test.each([
  [2, 1, []],
  [1, 1, ['TOO_LOW']],
  [1, null, []],
  ['2030-01-01T10:00:00Z', '2030-01-01T11:00:00+02:00', []],
  [new Date(5), new Date(6), ['TOO_LOW']],
  ['2', 1, ['INVALID_TYPE']],
])('compares %p with the sibling %p', (value, other, codes) => {
  const found = violationsBeside({ value, other }, greaterThan({ value: ref('other') }));
  expect(found.map(({ code }) => code)).toStrictEqual(codes);
});

test.each(['2030-02-30', '2030-1-1', '31.01.2030', '+1 dya', '3 days ago', 'tomorow', 'next week', 'today + 1 day'])(
  'refuses the bound %p at start-up',
  (value) => expect(causeOf(lessThan({ value }))).toContain('looks like a date'),
);
