import { testFormat } from '../../../test/support/format';
import { ascii } from './ascii';

testFormat(ascii(), 'INVALID_ASCII', {
  accepts: ['a ~!', 'one\r\ntwo', '\0\x7f'],
  refuses: ['\x80', 'café', 'ａ', '😀', 'a\u00a0b', '\ud800'],
});
