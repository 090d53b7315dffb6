import { testVerdicts } from '../../../test/support/rules';
import { blank } from './blank';

testVerdicts([['takes only nothing', blank(), [null, undefined, ''], [' ', 0, false, []], 'NOT_BLANK']]);
