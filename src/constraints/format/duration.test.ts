import { testFormat } from '../../../test/support/format';
import { duration } from './duration';

testFormat(duration(), 'INVALID_DURATION', {
  accepts: ['P1Y2M3DT4H5M6S', 'P2W', 'P0D', 'PT36H', 'PT1H5S', 'P1Y3D', 'PT0.25S', 'P1DT1,5H', 'P0.5W'],
  refuses: [
    'P',
    'PT',
    'P1DT',
    'P1',
    '1D',
    'p1d',
    '-P1D',
    'P-1D',
    'P1H',
    'PT1D',
    'P1D1Y',
    'P1W2D',
    'P1WT1H',
    'PT1.5H2M',
    'PT.5S',
    'P٣D',
    'P1D\n',
  ],
});
