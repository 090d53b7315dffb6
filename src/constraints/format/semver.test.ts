import { testFormat } from '../../../test/support/format';
import { semver } from './semver';

testFormat(semver(), 'INVALID_SEMVER', {
  accepts: ['0.0.0', '10.20.30', '1.2.3-rc.1+build.005', '1.2.3-0a.-', '1.2.3+A'],
  refuses: [
    'v1.2.3',
    '1.2',
    '1.2.3.4',
    '^1.2.3',
    '01.2.3',
    '1.2.3-01',
    '1.2.3-',
    '1.2.3-a..b',
    '1.2.3+',
    '1.2.3\n',
    `1.2.3-${'a'.repeat(251)}`,
  ],
});
