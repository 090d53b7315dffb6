import { testFormat } from '../../../test/support/format';
import { violationsOf } from '../../../test/support/check';
import { latitude, longitude } from './coordinates';

const neverValid = ['48,85', ' 1', '1.', '0x1', '1e3', 'NaN', '48°N', '(1', '-'];

testFormat(latitude(), 'INVALID_LATITUDE', {
  accepts: ['0', '-90', '+90.000', '048.8566', '89.99999999999999999999', '1.5e-7'],
  refuses: [...neverValid, '91', '-90.01', '90.00000000000000000001'],
});

testFormat(longitude(), 'INVALID_LONGITUDE', {
  accepts: ['91', '-180', '179.9'],
  refuses: [...neverValid, '180.1', '-181'],
});

test.each([
  [0, [], []],
  [-90, [], []],
  [1e-9, [], []],
  [90.000001, ['INVALID_LATITUDE'], []],
  [-180, ['INVALID_LATITUDE'], []],
  [180.5, ['INVALID_LATITUDE'], ['INVALID_LONGITUDE']],
  [Infinity, ['INVALID_LATITUDE'], ['INVALID_LONGITUDE']],
  [NaN, ['INVALID_TYPE'], ['INVALID_TYPE']],
  [true, ['INVALID_TYPE'], ['INVALID_TYPE']],
  [null, [], []],
])('judges the value %p', (value, ...expected) => {
  expect([latitude(), longitude()].map((rule) => violationsOf(value, rule).map(({ code }) => code))).toStrictEqual(
    expected,
  );
});
