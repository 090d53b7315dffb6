import { megabyte, testFormat } from '../../../test/support/format';
import { json } from './json';

testFormat(json(), 'INVALID_JSON', {
  accepts: ['{"a": [1, null]}', '0', 'null', '"a"', ' true\n', megabyte('[') + megabyte(']')],
  refuses: [' ', '{a: 1}', '[1,]', "'a'", 'NaN', '1 2', megabyte('['), megabyte('{"a":')],
});
