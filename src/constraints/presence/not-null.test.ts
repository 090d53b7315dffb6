import { reportsOf, testVerdicts } from '../../../test/support/rules';
import { notNull } from './not-null';

testVerdicts([
  ['refuses null and absence', notNull(), ['', 0, false, [], [null]], [null, undefined], 'IS_NULL'],
  ['lets a partial update leave the field out', notNull({ allowAbsent: true }), [undefined, ''], [null], 'IS_NULL'],
]);

test('says what to do', () => {
  expect(reportsOf(null, notNull())).toStrictEqual([['IS_NULL', 'Provide a value.', {}]]);
});
