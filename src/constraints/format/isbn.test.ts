import { megabyte, testFormat } from '../../../test/support/format';
import { isbn } from './isbn';

const short = ['0-306-40615-2', '080442957X', '0 306 40615 2'];
const long = ['978-0-306-40615-7', '9791090636071', '978\u00a00\u2010306\u201340615 7'];

testFormat(isbn(), 'INVALID_ISBN', {
  accepts: [...short, ...long],
  refuses: [
    '0-306-40615-3',
    '080442957x',
    '978-0-306-40615-8',
    '4006381333931',
    ' 0306406152',
    '9790260000438',
    '0306406152\n',
    megabyte('-'),
  ],
});
testFormat(isbn({ type: 'isbn10' }), 'INVALID_ISBN', { accepts: short, refuses: long });
testFormat(isbn({ type: 'isbn13' }), 'INVALID_ISBN', { accepts: long, refuses: short });
