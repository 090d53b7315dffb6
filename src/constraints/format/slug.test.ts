import { megabyte, testFormat } from '../../../test/support/format';
import { slug } from './slug';

testFormat(slug(), 'INVALID_SLUG', {
  accepts: ['a', '2026', 'top-10-vans', megabyte('a-', '', 'a')],
  refuses: ['-a', 'a-', 'a--b', 'Vans', 'a_b', 'a b', 'café', 'a\n'],
});
