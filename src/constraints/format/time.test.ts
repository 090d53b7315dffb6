import { messagesOf, testFormat } from '../../../test/support/format';
import { time } from './time';

testFormat(time(), 'INVALID_TIME', {
  accepts: ['00:00:00', '23:59:59'],
  refuses: ['09:30', '9:30:00', '24:00:00', '09:60:00', '09:30:60', '09:30:00Z', '09:30:00\n'],
});
testFormat(time({ withSeconds: false }), 'INVALID_TIME', { accepts: ['09:30'], refuses: ['09:30:00', '24:00'] });

test('names the layout that it takes', () => {
  expect(messagesOf('noon', time({ withSeconds: false }))).toStrictEqual(['Enter a valid time as HH:MM.']);
});
