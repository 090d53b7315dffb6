import {
  GraphQLBigInt,
  GraphQLDate,
  GraphQLDateTime,
  GraphQLLocalDate,
  GraphQLLocalDateTime,
  GraphQLTimestamp,
} from 'graphql-scalars';
import { megabyte } from '../../../test/support/format';
import { createValidator } from '../../engine/validator';
import { momentOf } from '../../values/relative-dates';
import { timeOf } from '../../values/time';
import { greaterThan, greaterThanOrEqual, lessThan, lessThanOrEqual } from './ordering';

const now = new Date('2028-02-29T15:30:00Z');
const found = (value, constraints, clock = () => now) => createValidator({ clock }).compile({ constraints })(value);

test.each([
  ['2030-01-31', '2030-01-31T00:00:00Z'],
  ['0001-01-01', '0001-01-01T00:00:00Z'],
  ['2030-01-31T10:00', '2030-01-31T10:00:00Z'],
  ['2030-01-31 10:00:01.5-02:30', '2030-01-31T12:30:01.500Z'],
  ['2030-01-31t00:00:00+0100', '2030-01-30T23:00:00Z'],
])('reads %s', (text, utc) => expect(timeOf(text)).toBe(Date.parse(utc)));

test('reads nothing else as a date', () => {
  const texts = [
    '',
    '2030',
    '2030-02-29',
    '2030-00-01',
    '2030-01-00',
    '2030-01-01T24:00',
    '2030-01-01\n',
    'May 1 2030',
    'today',
  ];
  expect(
    [...texts, megabyte('1', '2030-01-01T00:00:00.', 'x')].filter((text) => !Number.isNaN(timeOf(text))),
  ).toStrictEqual([]);
});

test.each([
  ['now', '2028-02-29T15:30:00Z'],
  ['Today UTC', '2028-02-29'],
  ['yesterday', '2028-02-28'],
  ['tomorrow +9 hours +30 minutes', '2028-03-01T09:30:00Z'],
  ['+1 day', '2028-03-01T15:30:00Z'],
  ['-2 weeks -1 second', '2028-02-15T15:29:59Z'],
  ['today -18 years', '2010-02-28'],
  ['today +11 months', '2029-01-29'],
])('works out %s', (bound, utc) => expect(momentOf(bound)({ now })).toBe(Date.parse(utc)));

test.each([
  ['an instant, not text', '2030-01-01T01:00:00+02:00', lessThan({ value: '2030-01-01T00:00:00Z' }), true],
  ['a day with the day of "now"', '2028-02-29', greaterThanOrEqual({ value: 'now' }), true],
  ['a day with the day of "+1 day"', '2028-03-01', greaterThanOrEqual({ value: '+1 day' }), true],
  ['an 18th birthday', '2010-02-28', lessThanOrEqual({ value: '-18 years' }), true],
  ['the day before it', '2010-03-01', lessThanOrEqual({ value: '-18 years' }), false],
  ['an instant with the start of "today"', '2028-02-29T00:00:01Z', greaterThan({ value: 'today' }), true],
  ['no date with a lower bound', 'soon', greaterThan({ value: 'today' }), false],
  ['no date with an upper bound', '', lessThan({ value: 'today' }), false],
  ['a DateTime', GraphQLDateTime.parseValue('2028-02-29T16:00:00+01:00'), lessThan({ value: 'now' }), true],
  ['a Date', GraphQLDate.parseValue('2028-02-29'), greaterThanOrEqual({ value: 'today' }), true],
  ['a Date at its bound', GraphQLDate.parseValue('2028-02-29'), greaterThan({ value: 'today' }), false],
  ['a LocalDate', GraphQLLocalDate.parseValue('2028-02-28'), lessThan({ value: 'today' }), true],
  ['a LocalDateTime', GraphQLLocalDateTime.parseValue('2028-02-29T15:31:00'), greaterThan({ value: 'now' }), true],
  ['a Timestamp', GraphQLTimestamp.parseValue(now.getTime() + 1), lessThanOrEqual({ value: 'now' }), false],
  ['a BigInt', GraphQLBigInt.parseValue('9007199254740993'), greaterThan({ value: 2 ** 53 }), true],
])('compares %s', (_name, value, rule, passes) => expect(found(value, rule)).toHaveLength(passes ? 0 : 1));

test.each([
  ['2020-01-01', '-18 years', '2010-02-28'],
  [now, '-1 hour', '2028-02-29T14:30:00Z'],
  [now, 'today', '2028-02-29'],
])('tells %p what %p comes to', (value, bound, date) => {
  expect(found(value, lessThan({ value: bound }))).toMatchObject([
    { message: `Use a date before ${date}.`, params: { value: date } },
  ]);
});

test('reads the clock only for a relative bound', () => {
  const clock = jest.fn(() => now);
  found('2020-01-01', lessThan({ value: '2030-01-01' }), clock);
  expect(clock).not.toHaveBeenCalled();
});
