import { faultOf, megabyte, messagesOf, testFormat } from '../../../test/support/format';
import { dateTime } from './date-time';

const CODE = 'INVALID_DATE_TIME';

testFormat(dateTime(), CODE, {
  accepts: [
    '2026-02-28T09:30:00Z',
    '2024-02-29t09:30:59.999999999z',
    '2026-02-28T09:30:00-03:30',
    '2016-12-31T23:59:60Z',
    '2016-12-31T15:59:60-08:00',
    '2017-01-01T05:29:60+05:30',
  ],
  refuses: [
    '2026-02-28',
    '2026-02-28T09:30:00',
    '2026-02-28 09:30:00Z',
    '2026-02-28T09:30Z',
    '2026-02-29T09:30:00Z',
    '2026-02-28T24:00:00Z',
    '2026-02-28T09:30:60Z',
    '2016-12-31T23:59:60+01:00',
    '2026-02-28T09:30:00+0100',
    '2026-02-28T09:30:00+24:00',
    '2026-02-28T09:30:00Z\n',
    megabyte('9', '2026-02-28T09:30:00.'),
  ],
});

testFormat(dateTime({ format: 'Y-m-d H:i:s' }), CODE, {
  accepts: ['2024-02-29 23:59:59', '2024-2-9 7:05:00'],
  refuses: [
    '2026-02-29 00:00:00',
    '2026-13-01 00:00:00',
    '2026-01-01 24:00:00',
    '2026-01-01 00:5:00',
    '26-01-01 00:00:00',
    '2026-01-01',
    '2026-01-01 00:00:00\n',
  ],
});
testFormat(dateTime({ format: 'D, F d, y g:i A' }), CODE, {
  accepts: ['Thu, February 29, 24 9:30 PM', 'tuesday, sep 1, 26 12:00 am'],
  refuses: ['Thu, April 31, 24 9:30 PM', 'Thu, Smarch 1, 24 9:30 PM', 'Thu, May 2, 24 13:30 PM'],
});
testFormat(dateTime({ format: '!Ymd\\THi.vP' }), CODE, {
  accepts: ['20260131T0930.250+01:00', '20260131T0930.250Z'],
  refuses: ['20260131 0930.250Z', '20260131T0930.250+25:00', '20260131T0930.250'],
});
testFormat(dateTime({ format: 'd/m e' }), CODE, {
  accepts: ['29/02 Asia/Tokyo', '01/01 UTC'],
  refuses: ['30/02 UTC', '01/01 Asia/Nowhere'],
});
testFormat(dateTime({ format: 'Y-m-d+' }), CODE, {
  accepts: ['2026-01-31', megabyte('é\n', '2026-01-31')],
  refuses: ['2026-01-32 or so'],
});

test('takes a Date that a custom scalar has parsed', () => {
  expect(messagesOf(new Date(0), dateTime({ format: 'Y' }))).toStrictEqual([]);
});

test.each([
  ['', '"format" is empty.'],
  ['Y-m-dTH:i', '"T" has no meaning in a format.'],
])('finds fault with the format "%s"', (format, cause) => {
  expect(faultOf(dateTime({ format })).cause).toBe(cause);
});

test.each([
  ['Y-m-d\\TH:i', '2030-07-31T14:30'],
  ['!j.n.y', '31.7.30'],
  ['D, d M Y h:i:s.v A O', 'Wed, 31 Jul 2030 02:30:15.000 PM +0000'],
  ['l F g a G u e P p+', 'Wednesday July 2 pm 14 000000 UTC +00:00 Z'],
  ['U', String(Date.UTC(2030, 6, 31, 14, 30, 15) / 1000)],
])('shows the format %s by an example that it takes', (format, example) => {
  expect(messagesOf('?', dateTime({ format }))).toStrictEqual([`Enter a valid date or time, written like ${example}.`]);
  expect(messagesOf(example, dateTime({ format }))).toStrictEqual([]);
});
