import { megabyte, testFormat } from '../../../test/support/format';
import { luhn } from './luhn';

testFormat(luhn(), 'INVALID_LUHN', {
  accepts: ['18', '79927398713', megabyte('18')],
  refuses: ['79927398710', '0', '0000', '7992 7398 713', '18\n', '١٨', megabyte('0')],
});
