import { faultOf, messagesOf, testFormat } from '../../../test/support/format';
import { week } from './week';

testFormat(week(), 'INVALID_WEEK', {
  accepts: ['2026-W01', '2026-W53', '2020-W53'],
  refuses: ['2026-W00', '2026-W54', '2025-W53', '2026-W7', '2026-w07', '2026W07', '0000-W01', '2026-W07\n'],
});

test('has a week 53 in the years that start or end on a Thursday', () => {
  const years = Array.from({ length: 400 }, (_, index) => 2000 + index);
  const isThursday = (day) => new Date(day).getUTCDay() === 4;
  expect(years.filter((year) => messagesOf(`${year}-W53`, week()).length === 0)).toStrictEqual(
    years.filter((year) => isThursday(`${year}-01-01`) || isThursday(`${year}-12-31`)),
  );
});

test.each([
  ['2025-W49', ['Choose week 2025-W50 or later.']],
  ['2025-W50', []],
  ['2026-W07', []],
  ['2026-W08', ['Choose week 2026-W07 or earlier.']],
])('compares %s with its bounds', (text, messages) => {
  expect(messagesOf(text, week({ min: '2025-W50', max: '2026-W07' }))).toStrictEqual(messages);
});

test.each([
  [{ max: '2025-W53' }, '"2025-W53" is not a week.'],
  [{ min: '2026-W02', max: '2026-W01' }, '"min" is later than "max", so no value can pass.'],
])('finds fault with %j', (options, cause) => {
  expect(faultOf(week(options)).cause).toBe(cause);
});
