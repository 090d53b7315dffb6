import { testVerdicts, violationsBeside } from '../../../test/support/rules';
import { ref } from '../../core/reference';
import { equalTo, identicalTo, notEqualTo, notIdenticalTo } from './equality';

const date = new Date('2030-01-01');

testVerdicts([
  ['equalTo takes a bigint by value', equalTo({ value: 1 }), [1, 1n, null], ['1', true, [1]], 'NOT_EQUAL'],
  ['equalTo does not round a bigint', equalTo({ value: 2 ** 53 }), [2n ** 53n], [2n ** 53n + 1n], 'NOT_EQUAL'],
  [
    'equalTo reads an ISO bound',
    equalTo({ value: '2030-01-01T01:00:00+01:00' }),
    [date],
    [new Date(0), '2030-01-01'],
    'NOT_EQUAL',
  ],
  [
    'equalTo is deep',
    equalTo({ value: { a: [1], b: 2 } }),
    [{ b: 2, a: [1n] }],
    [{ a: [1] }, { a: ['1'], b: 2 }],
    'NOT_EQUAL',
  ],
  ['notEqualTo', notEqualTo({ value: 1 }), [2, '1'], [1, 1n], 'IS_EQUAL'],
  ['identicalTo minds the type', identicalTo({ value: [1] }), [[1]], [[1n], { 0: 1 }], 'NOT_IDENTICAL'],
  [
    'identicalTo takes dates by time',
    identicalTo({ value: date }),
    [new Date(date)],
    [date.toISOString()],
    'NOT_IDENTICAL',
  ],
  ['notIdenticalTo', notIdenticalTo({ value: 1 }), [1n], [1], 'IS_IDENTICAL'],
]);

test('names the other field and not its value', () => {
  const found = violationsBeside({ value: 'one secret', password: 'two secrets' }, equalTo({ value: ref('password') }));
  expect(found).toMatchObject([{ code: 'NOT_EQUAL', message: 'The two entries must match.' }]);
  expect(JSON.stringify(found)).not.toContain('secret');
});
