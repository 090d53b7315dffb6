import { testFormat } from '../../../test/support/format';
import { country } from './country';

testFormat(country(), 'INVALID_COUNTRY', {
  accepts: ['FR', 'AQ', 'SS'],
  refuses: ['fr', 'FRA', 'UK', 'EU', 'XK', 'ZZ', 'SU', 'FR\n', '250'],
});
testFormat(country({ alpha3: true }), 'INVALID_COUNTRY', {
  accepts: ['FRA', 'CHE'],
  refuses: ['FR', 'fra', 'GER', 'XKK'],
});
