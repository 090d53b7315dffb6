import { descriptionOf, messagesOf, testFormat } from '../../../test/support/format';
import { macAddress } from './mac-address';

testFormat(macAddress(), 'INVALID_MAC_ADDRESS', {
  accepts: ['00:1b:44:11:3A:b7', '00-1B-44-11-3A-B7', '001b.4411.3ab7'],
  refuses: ['00:1b:44:11:3a', '00:1b-44:11:3a:b7', '001b44113ab7', '00:1b:44:11:3a:g7', '00:1b:44:11:3a:b7\n'],
});

const samples = {
  uu: 'a4:00:00:00:00:01',
  um: 'a5:00:00:00:00:01',
  lu: 'a6:00:00:00:00:01',
  lm: 'ff:ff:ff:ff:ff:fe',
  b: 'FFFF.ffff.ffff',
};

test.each([
  ['all', 'uu um lu lm b'],
  ['all_no_broadcast', 'uu um lu lm'],
  ['broadcast', 'b'],
  ['unicast_all', 'uu lu'],
  ['multicast_all', 'um lm b'],
  ['multicast_no_broadcast', 'um lm'],
  ['local_all', 'lu lm b'],
  ['local_no_broadcast', 'lu lm'],
  ['local_unicast', 'lu'],
  ['local_multicast', 'lm b'],
  ['local_multicast_no_broadcast', 'lm'],
  ['universal_all', 'uu um'],
  ['universal_unicast', 'uu'],
  ['universal_multicast', 'um'],
])('type %s takes %s (universal or local, unicast or multicast, broadcast)', (type, kinds) => {
  const taken = Object.keys(samples).filter((kind) => messagesOf(samples[kind], macAddress({ type })).length === 0);
  expect(taken.join(' ')).toBe(kinds);
});

test('describes its type', () => {
  expect(descriptionOf(macAddress({ type: 'local_multicast_no_broadcast' }))).toBe(
    'A local multicast MAC address other than the broadcast address.',
  );
});
