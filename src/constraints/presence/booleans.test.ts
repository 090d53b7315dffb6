import { testVerdicts } from '../../../test/support/rules';
import { isFalse, isTrue } from './booleans';

testVerdicts([
  ['isTrue', isTrue(), [true, null], [false], 'NOT_TRUE'],
  ['isFalse', isFalse(), [false, null], [true], 'NOT_FALSE'],
  ['neither converts', isTrue(), [], [1, 'true'], 'INVALID_TYPE'],
]);
