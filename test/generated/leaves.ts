// The kinds of single value that a generated field can hold. A rule is a constraint's name and its options.
import { GraphQLScalarType } from 'graphql';

export const LEAF_TYPES = 'scalar JSON scalar Money enum Size { S M L BIG }';

/** `L` and `BIG` are one value. */
const SIZES = { S: 0, M: 2, L: 3, BIG: 3 };

export const LEAF_RESOLVERS = {
  Size: SIZES,
  Money: new GraphQLScalarType({ name: 'Money', parseValue: (cents) => ({ cents }) }),
};

export const SCALARS = { Money: { read: ({ cents }) => cents / 100 } };

export const hasRecord = (key: string) => key.startsWith('a');
export const LOOKUPS = { records: async (keys) => keys.map((key) => (hasRecord(key) ? { key } : null)) };

const numberOf = (text) => (/^\d+(\.\d+)?$/.test(text) ? Number(text) : NaN);
const dayOf = (text) => numberOf(text.split('.').reverse().join(''));

interface Leaf {
  type: string;
  /** What clients send. */
  samples: unknown[];
  /** The rule that gives the field's text its meaning. */
  declaredBy?: [string, object];
  /** The rules that fit it. One field takes its rules from one family, since they must have a type in common. */
  families: [string, object?][][];
  /** What comparisons see for a value that was sent. NaN is equal only to the same text, and has no order. */
  ofSent?: (sent: any) => unknown;
  /** The same for a constant in a rule. Default: `ofSent`. */
  ofWritten?: (written: any) => unknown;
}

export const LEAVES: Record<string, Leaf> = {
  int: {
    type: 'Int',
    samples: [0, 1, 1, 2, 2, 3, 4],
    families: [
      [
        ['positive'],
        ['range', { min: 1, max: 3 }],
        ['lessThan', { value: 3 }],
        ['notEqualTo', { value: 2 }],
        ['choice', { choices: [1, 2] }],
        ['lessThanOrEqual', { refs: { value: 'n' } }],
        ['range', { refs: { min: 'n' } }],
      ],
    ],
  },
  text: {
    type: 'String',
    samples: ['', ' ', 'a', 'ab', ' a ', 'AB', '😀😀', 'abc'],
    families: [
      [
        ['length', { min: 2 }],
        ['length', { max: 2 }],
        ['length', { refs: { max: 'n' } }],
        ['regex', { pattern: '^a' }],
        ['choice', { choices: ['a', 'ab'] }],
      ],
    ],
  },
  id: {
    type: 'ID',
    samples: ['1', '2', '01', 'a'],
    families: [
      [
        ['choice', { choices: [1, 'a'] }],
        ['notEqualTo', { value: 2 }],
        ['equalTo', { refs: { value: 'n' } }],
        ['length', { max: 1 }],
      ],
    ],
    ofSent: String,
  },
  key: {
    type: 'ID',
    samples: ['a', 'a', 'b', 'aa', 'bb'],
    families: [[['length', { max: 1 }]]],
  },
  decimal: {
    type: 'String',
    samples: ['1', '1.0', '2.50', '10', '0', 'x'],
    declaredBy: ['type', { type: 'numeric' }],
    families: [
      [
        ['positive'],
        ['range', { max: '9' }],
        ['choice', { choices: ['1.00', '2.5'] }],
        ['notEqualTo', { value: 1 }],
        ['lessThanOrEqual', { refs: { value: 'n' } }],
      ],
    ],
    ofSent: numberOf,
  },
  day: {
    type: 'String',
    samples: ['31.01.2030', '01.02.2030', '15.12.2029', 'x'],
    declaredBy: ['dateTime', { format: 'd.m.Y' }],
    families: [
      [
        ['range', { min: '01.01.2030' }],
        ['lessThan', { value: '01.02.2030' }],
        ['notEqualTo', { value: '31.01.2030' }],
      ],
    ],
    ofSent: dayOf,
  },
  size: {
    type: 'Size',
    samples: Object.keys(SIZES),
    families: [
      [
        ['choice', { choices: ['S', 'BIG'] }],
        ['notEqualTo', { value: 'L' }],
        ['equalTo', { refs: { value: 'size' } }],
      ],
    ],
    ofSent: (name) => SIZES[name],
  },
  money: {
    type: 'Money',
    samples: [0, 50, 100, 250],
    families: [[['positive'], ['range', { min: 1 }], ['choice', { choices: [0.5, 1] }]]],
    ofSent: (cents) => cents / 100,
    ofWritten: Number,
  },
  json: {
    type: 'JSON',
    samples: [0, 2, '', 'ab', [1], [0, 'a'], {}, { x: 1 }, { x: 0 }, { x: null, y: 1 }],
    families: [
      [['positive'], ['lessThan', { value: 2 }]],
      [['length', { min: 2 }]],
      [['count', { max: 1 }], ['all']],
      [['collection']],
    ],
  },
};
