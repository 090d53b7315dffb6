import { testVerdicts } from '../../../test/support/rules';
import { present } from './present';

testVerdicts([['refuses only absence', present(), [null, '', 0], [undefined], 'MISSING_FIELD']]);
