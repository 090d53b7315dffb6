import { testFormat } from '../../../test/support/format';
import { currency } from './currency';

testFormat(currency(), 'INVALID_CURRENCY', {
  accepts: ['CHF', 'XOF', 'DEM'],
  refuses: ['chf', 'ABC', 'XXX', 'XAU', 'CH', 'CHF\n', '€'],
});
