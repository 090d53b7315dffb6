import { defineFormat } from './define-format';
import { CODES } from './sort-keys';

const NOTATION =
  /^(?:[0-9a-fA-F]{2}(?:(?::[0-9a-fA-F]{2}){5}|(?:-[0-9a-fA-F]{2}){5})|[0-9a-fA-F]{4}(?:\.[0-9a-fA-F]{4}){2})$/;
const BROADCAST = /^[f:.-]+$/i;
const MULTICAST_BIT = 1;
const LOCAL_BIT = 2;

interface Traits {
  readonly local?: boolean;
  readonly multicast?: boolean;
  readonly broadcast?: boolean;
}

const TYPES = {
  all: {},
  all_no_broadcast: { broadcast: false },
  broadcast: { broadcast: true },
  unicast_all: { multicast: false },
  multicast_all: { multicast: true },
  multicast_no_broadcast: { multicast: true, broadcast: false },
  local_all: { local: true },
  local_no_broadcast: { local: true, broadcast: false },
  local_unicast: { local: true, multicast: false },
  local_multicast: { local: true, multicast: true },
  local_multicast_no_broadcast: { local: true, multicast: true, broadcast: false },
  universal_all: { local: false },
  universal_unicast: { local: false, multicast: false },
  universal_multicast: { local: false, multicast: true },
} satisfies Record<string, Traits>;

function describeTraits({ local, multicast, broadcast }: Traits): string {
  if (broadcast) return 'The broadcast MAC address.';
  const scope = local === undefined ? '' : local ? 'local ' : 'universal ';
  const audience = multicast === undefined ? '' : multicast ? 'multicast ' : 'unicast ';
  return `A ${scope}${audience}MAC address${broadcast === false ? ' other than the broadcast address' : ''}.`;
}

export const macAddress = defineFormat({
  name: 'macAddress',
  description: 'A MAC address, with colons, hyphens or dots.',
  example: { passes: '00:1a:2b:3c:4d:5e', fails: '00:1a:2b' },
  options: {
    type: {
      type: 'string',
      oneOf: Object.keys(TYPES) as (keyof typeof TYPES)[],
      default: 'all',
      fixed: true,
      description: 'The kinds of address to take: local or universal, unicast or multicast, broadcast or not.',
    },
  },
  message: 'Enter a valid MAC address.',
  variants: { type: 'Enter a MAC address of an allowed kind.' },
  describe: ({ type }) => describeTraits(TYPES[type]),
  notation: () => CODES,
  keywords: () => ({ pattern: NOTATION.source }),
  prepare: ({ type }): Traits => TYPES[type],
  accepts(text, { local, multicast, broadcast }) {
    if (!NOTATION.test(text)) return false;
    const bits = parseInt(text.charAt(1), 16);
    return (
      (local === undefined || local === Boolean(bits & LOCAL_BIT)) &&
      (multicast === undefined || multicast === Boolean(bits & MULTICAST_BIT)) &&
      (broadcast === undefined || broadcast === BROADCAST.test(text))
    );
  },
  explain: (text) => (NOTATION.test(text) ? { variant: 'type' } : undefined),
});
