import { testFormat } from '../../../test/support/format';
import { isin } from './isin';

testFormat(isin(), 'INVALID_ISIN', {
  accepts: ['US5949181045', 'IE00B4L5Y983', 'ie00b4l5y983'],
  refuses: ['US5949181046', 'US594918104', '125949181045', 'US594918104A', 'US5949181045\n'],
});
