import { messagesOf, testFormat } from '../../../test/support/format';
import { timezone } from './timezone';

testFormat(timezone(), 'INVALID_TIMEZONE', {
  accepts: [
    'UTC',
    'Europe/Kyiv',
    'Europe/Kiev',
    'Asia/Kolkata',
    'US/Eastern',
    'Etc/GMT+5',
    'EST5EDT',
    'EST',
    'NZ-CHAT',
    'Brazil/DeNoronha',
    'America/Knox_IN',
  ],
  refuses: [
    'utc',
    'Utc',
    'Europe/PARIS',
    'Asia/kolkata',
    'Us/Eastern',
    '+01:00',
    'GMT+1',
    'PST',
    'Pst',
    'ACT',
    'SystemV/AST4',
    'Europe/Atlantis',
    'UTC\n',
  ],
});

test('accepts every zone that the runtime lists', () => {
  expect(Intl.supportedValuesOf('timeZone').filter((zone) => messagesOf(zone, timezone()).length > 0)).toStrictEqual(
    [],
  );
});
