import { testVerdicts } from '../../../test/support/rules';
import { isNull } from './is-null';

testVerdicts([['takes only null and absence', isNull(), [null, undefined], ['', 0, false, []], 'NOT_NULL']]);
