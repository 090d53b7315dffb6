import { descriptionOf, faultOf, messagesOf, testFormat } from '../../../test/support/format';
import { cidr } from './cidr';

testFormat(cidr(), 'INVALID_CIDR', {
  accepts: ['0.0.0.0/0', '192.0.2.7/24', '192.0.2.7/32', '2001:db8::/128'],
  refuses: ['192.0.2.0', '192.0.2.0/', '192.0.2.0/33', '192.0.2/24', '::/129', '::/-1', '::/8/8', '::/8\n'],
});

const subnet = cidr({ version: '4_private', netmaskMin: 16, netmaskMax: 24 });
testFormat(subnet, 'INVALID_CIDR', {
  accepts: ['10.1.0.0/16', '10.1.1.0/24'],
  refuses: ['10.0.0.0/15', '10.0.0.0/25', 'fd00::/16'],
});

test('says which part is wrong', () => {
  expect(['10.0.0.0', '10.0.0.0/8', '93.184.0.0/16'].flatMap((text) => messagesOf(text, subnet))).toStrictEqual([
    'Enter a network as an IP address, a slash and a prefix length.',
    'Use a prefix length from 16 to 24.',
    'Enter a network from an allowed range.',
  ]);
  expect(descriptionOf(subnet)).toBe(
    'A private IPv4 network in CIDR notation, with a prefix of at least 16 and at most 24 bits.',
  );
});

test.each([
  [{ version: '4', netmaskMax: 33 }, 'A prefix cannot be longer than the address, which has 32 bits.'],
  [{ netmaskMin: 129 }, 'A prefix cannot be longer than the address, which has 128 bits.'],
  [{ netmaskMin: 9, netmaskMax: 8 }, '"netmaskMin" is greater than "netmaskMax", so no value can pass.'],
])('finds fault with %j', (options, cause) => {
  expect(faultOf(cidr(options)).cause).toBe(cause);
});
