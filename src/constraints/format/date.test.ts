import { messagesOf, testFormat } from '../../../test/support/format';
import { date } from './date';

testFormat(date(), 'INVALID_DATE', {
  accepts: ['2026-12-31', '2024-02-29', '2000-02-29', '0001-01-01'],
  refuses: [
    '2026-02-29',
    '1900-02-29',
    '2026-04-31',
    '2026-13-01',
    '2026-00-10',
    '2026-01-00',
    '0000-01-01',
    '2026-1-1',
    '2026-01-01\n',
    '2026-01-01T00:00:00Z',
  ],
});

test('takes a Date that a custom scalar has parsed', () => {
  expect(messagesOf(new Date('2026-01-01'), date())).toStrictEqual([]);
});
