import { testFormat } from '../../../test/support/format';
import { hex } from './hex';

testFormat(hex(), 'INVALID_HEX', {
  accepts: ['0', 'c0FFee', 'abc'],
  refuses: ['0xff', '#fff', 'fg', 'f f', '-1', 'ff\n'],
});

testFormat(hex({ allowPrefix: true }), 'INVALID_HEX', {
  accepts: ['ff', '0xff', '0XFF'],
  refuses: ['0x', '0hff', 'xff'],
});
