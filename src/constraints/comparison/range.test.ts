import { causeOf, reportsOf, testVerdicts, violationsBeside } from '../../../test/support/rules';
import { ref } from '../../core/reference';
import { range } from './range';

testVerdicts([
  ['includes both bounds', range({ min: 1, max: 3 }), [1, 3, 2n], [0.9, 4n, Infinity], 'NOT_IN_RANGE'],
  [
    'takes dates',
    range({ min: '2030-01-01', max: new Date('2030-02-01') }),
    ['2030-01-01', new Date('2030-02-01')],
    ['2030-02-02', 'x'],
    'NOT_IN_RANGE',
  ],
  ['takes strings', range({ min: 'b', max: 'd' }), ['b', 'cz'], ['a', 'da'], 'NOT_IN_RANGE'],
]);

test.each([
  [{ min: 1, max: 3 }, 4, ['NOT_IN_RANGE', 'Must be between 1 and 3.', { min: 1, max: 3 }]],
  [{ min: 1 }, 0, ['TOO_LOW', 'Must be at least 1.', { min: 1 }]],
  [{ max: 3n }, 4, ['TOO_HIGH', 'Must be at most 3.', { max: '3' }]],
])('reports %p', (options, value, report) => expect(reportsOf(value, range(options))).toStrictEqual([report]));

test.each([
  ['one is null', { min: 5, max: null }, ['TOO_LOW']],
  ['both are null', { min: null, max: null }, []],
  ['they are reversed', { min: 5, max: 1 }, ['NOT_IN_RANGE']],
  ['they are of two kinds', { min: 1, max: 'z' }, ['NOT_IN_RANGE']],
])('with referenced bounds, when %s', (_name, bounds, codes) => {
  const found = violationsBeside({ value: 3, ...bounds }, range({ min: ref('min'), max: ref('max') }));
  expect(found.map(({ code }) => code)).toStrictEqual(codes);
});

test.each([
  [{}, 'no limit'],
  [{ min: 2, max: 1 }, 'nothing can pass'],
  [{ min: '+1 day', max: 'today' }, 'nothing can pass'],
  [{ min: 1, max: 'today' }, 'different kinds'],
  [{ max: '2030-13-01' }, 'looks like a date'],
])('refuses %p at start-up', (options, cause) => expect(causeOf(range(options))).toContain(cause));

test.each([
  { min: 'today', max: '-1 hour' },
  { min: '2000-01-01', max: 'now' },
  { min: 'now', max: '2100-01-01' },
])('accepts %p, which is in order some of the time', (options) => expect(causeOf(range(options))).toBeUndefined());
