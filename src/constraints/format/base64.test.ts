import { megabyte, testFormat } from '../../../test/support/format';
import { base64 } from './base64';

testFormat(base64(), 'INVALID_BASE64', {
  accepts: ['YQ==', 'YWI=', 'YWJj', '+/+/', megabyte('YWJj')],
  refuses: ['YQ', 'YQ=', 'Y===', '====', 'YQ==YQ==', '-_-_', 'YWJ\n', 'YW Jj', megabyte('=')],
});
testFormat(base64({ urlSafe: true }), 'INVALID_BASE64', {
  accepts: ['-_-_', 'YQ', 'YWI', 'YQ=='],
  refuses: ['+/+/', 'YWJjZ', 'YQ='],
});
