import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { megabyte } from '../../../test/support/format';
import { codesOf, reportsOf, testVerdicts } from '../../../test/support/rules';
import { unique } from './unique';

class Point {
  constructor(readonly x) {}
}

const nested = (depth, wrap) => Array.from({ length: depth }).reduce(wrap, 0);
const pair = (make) => [make(), make()];
const cyclic = { name: 'a' };
cyclic.self = cyclic;
const many = Array.from({ length: 50_000 }, (_, id) => ({ id }));

testVerdicts(
  [
    [
      'is strict',
      [[], [1, '1', true, null, [1], { 0: 1 }], [[], {}]],
      [
        [1, 1n],
        [0, -0],
        [null, null],
      ],
    ],
    [
      'ignores the order of keys',
      [
        [
          [1, 2],
          [2, 1],
        ],
      ],
      [
        [
          { a: 1, b: 2 },
          { b: 2, a: 1 },
        ],
      ],
    ],
    [
      'reads __proto__ as data',
      [JSON.parse('[{"__proto__":1},{"__proto__":2},{}]')],
      [JSON.parse('[{"__proto__":1},{"__proto__":1}]')],
    ],
    ['compares instances by their fields', [[new Point(1), new Point(2)]], [pair(() => new Point(1))]],
    ['compares dates by time', [[new Date(1), new Date(2), new Date(1).toJSON()]], [pair(() => new Date(1))]],
    ['compares URLs by their text', [[new URL('a:1'), new URL('a:2')]], [pair(() => new URL('a:1'))]],
    ['ends on a cycle', [[cyclic, { name: 'b', self: cyclic }]], [[cyclic, cyclic]]],
    ['takes any depth', [], [pair(() => nested(50_000, (inner) => [inner]))]],
    ['visits shared parts once', [], [pair(() => nested(200, (inner) => [inner, inner]))]],
    ['takes long lists and strings', [many, [megabyte('a'), megabyte('a', '', 'b')]], [[...many, { id: 0 }]]],
  ].map(([name, accepted, refused]) => [name, unique(), accepted, refused, 'IS_NOT_UNIQUE']),
);

testVerdicts([
  [
    'compares by fields, and ignores items without them',
    unique({ fields: ['a', 'constructor'] }),
    [
      [{ a: 1 }, { a: 2 }, { b: 1 }, { b: 1 }, null, null],
      [{ a: 1 }, { constructor: 1 }, { a: 1, constructor: null }],
    ],
    [
      [
        { a: 1, b: 1 },
        { a: 1, b: 2 },
      ],
      [{ a: null }, { a: null }],
    ],
    'IS_NOT_UNIQUE',
  ],
]);

test('names the fields', () => {
  expect(reportsOf([{ sku: 1 }, { sku: 1 }], unique({ fields: 'sku' }))).toStrictEqual([
    ['IS_NOT_UNIQUE', 'Change or remove the repeated item.', { fields: ['sku'] }],
  ]);
});

test('agrees with comparing every pair', () => {
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom(0, 1, '1', 'list', null),
      fc.array(tie('data'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom('a', '0'), tie('data'), { noNullPrototype: true }),
    ),
  }));
  fc.assert(
    fc.property(fc.array(data, { maxLength: 6 }), (items) => {
      const repeats = items.some((one, index) => items.slice(index + 1).some((other) => isDeepStrictEqual(one, other)));
      expect(codesOf(items, unique())).toHaveLength(repeats ? 1 : 0);
    }),
    { seed: 1, numRuns: 500 },
  );
});
