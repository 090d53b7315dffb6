import { faultOf, messagesOf, testFormat } from '../../../test/support/format';
import { time } from './time';

testFormat(time(), 'INVALID_TIME', {
  accepts: ['00:00:00', '23:59:59'],
  refuses: ['09:30', '9:30:00', '24:00:00', '09:60:00', '09:30:60', '09:30:00Z', '09:30:00\n'],
});
testFormat(time({ withSeconds: false }), 'INVALID_TIME', { accepts: ['09:30'], refuses: ['09:30:00', '24:00'] });

test('names the layout that it takes', () => {
  expect(messagesOf('noon', time({ withSeconds: false }))).toStrictEqual(['Enter a valid time as HH:MM.']);
});

testFormat(time({ withOffset: true }), 'INVALID_TIME', {
  accepts: ['09:30:00Z', '09:30:00z', '09:30:00.125-03:30', '23:59:60Z', '05:29:60+05:30', '18:59:60.5-05:00'],
  refuses: ['09:30:00', '09:30Z', '24:00:00Z', '09:30:00+0200', '09:30:00+24:00', '09:30:60Z', '23:59:60+01:00'],
});

test('asks for the offset, and cannot do without seconds then', () => {
  expect(messagesOf('09:30:00', time({ withOffset: true }))).toStrictEqual([
    'Enter a time with its offset, such as 09:30:00Z or 09:30:00+02:00.',
  ]);
  expect(faultOf(time({ withOffset: true, withSeconds: false })).cause).toBe(
    'A time with an offset always has seconds.',
  );
});
