import { testFormat } from '../../../test/support/format';
import { issn } from './issn';

testFormat(issn(), 'INVALID_ISSN', {
  accepts: ['0378-5955', '03785955', '2434-561X', '2434-561x'],
  refuses: ['0378-5956', '037-85955', '0378-595', '0378-5955\n'],
});
testFormat(issn({ caseSensitive: true, requireHyphen: true }), 'INVALID_ISSN', {
  accepts: ['2434-561X'],
  refuses: ['2434-561x', '2434561X'],
});
