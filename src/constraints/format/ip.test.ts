import { descriptionOf, messagesOf, testFormat } from '../../../test/support/format';
import { ip } from './ip';

const v4 = ['0.0.0.0', '192.0.2.255'];
const v6 = ['::', '::1', '1::', '2001:DB8::8:800:200c:417a', '1:2:3:4:5:6:7:8', '1:2:3:4:5:6:7::', '::ffff:192.0.2.1'];

testFormat(ip(), 'INVALID_IP', {
  accepts: [...v4, ...v6],
  refuses: [
    '1.2.3',
    '1.2.3.256',
    '01.2.3.4',
    '0x7f.0.0.1',
    '1.2.3.4\n',
    '1.2.3.4/8',
    ':::',
    ':1',
    '1::2::3',
    '12345::',
    '1:2:3:4:5:6:7',
    '1:2:3:4:5:6:7:8:9',
    '1:2:3:4::5:6:7:8',
    '1.2.3.4::',
    'fe80::1%eth0',
    '[::1]',
  ],
});
testFormat(ip({ version: '4' }), 'INVALID_IP', { accepts: v4, refuses: v6 });
testFormat(ip({ version: '6' }), 'INVALID_IP', { accepts: v6, refuses: v4 });

const open = ['93.184.216.34', '172.32.0.1', '2a00:1450::1', '::ffff:93.184.216.34'];
const closed = ['10.1.2.3', '172.31.255.255', '192.168.0.1', 'fd00::1', '::ffff:10.1.2.3'];
const reserved = [
  '127.0.0.1',
  '169.254.1.1',
  '100.64.0.1',
  '224.0.0.1',
  '::1',
  'fe80::1',
  '2001:db8::1',
  '::ffff:7f00:1',
  '::7f00:1',
];

testFormat(ip({ version: 'all_public' }), 'INVALID_IP', { accepts: open, refuses: [...closed, ...reserved] });
testFormat(ip({ version: 'all_private' }), 'INVALID_IP', { accepts: closed, refuses: [...open, ...reserved] });
testFormat(ip({ version: 'all_reserved' }), 'INVALID_IP', { accepts: reserved, refuses: [...open, ...closed] });
testFormat(ip({ version: 'all_no_public' }), 'INVALID_IP', { accepts: [...closed, ...reserved], refuses: open });
testFormat(ip({ version: 'all_no_priv' }), 'INVALID_IP', { accepts: [...open, ...reserved], refuses: closed });
testFormat(ip({ version: 'all_no_res' }), 'INVALID_IP', { accepts: [...open, ...closed], refuses: reserved });

test('tells a wrong range from a wrong form', () => {
  const rule = ip({ version: '4_public' });
  expect(messagesOf('10.0.0.1', rule)).toStrictEqual(['Enter an IP address from an allowed range.']);
  expect(messagesOf('::1', rule)).toStrictEqual(['Enter a valid IPv4 address.']);
  expect(descriptionOf(rule)).toBe('A public IPv4 address.');
});
