import { faultOf, testFormat } from '../../../test/support/format';
import { ref } from '../../core/reference';
import { createValidator } from '../../engine/validator';
import { postalCode } from './postal-code';

describe.each([
  ['US', ['94103', '94103-1234'], ['9410', '94103-12']],
  ['CA', ['K1A 0B1', 'k1a0b1'], ['D1A 0B1', 'K1A\n0B1']],
  ['GB', ['SW1A 2AA', 'm11ae', 'BFPO 61'], ['SW1A', '12345']],
  ['FR', ['75011', '97500', '98800'], ['96000', '7501']],
  ['IE', ['D02 X285', 'd6wx285'], ['D02 X28_', 'D0W X285']],
  ['jp', ['100-0014', '1000014'], ['100-001']],
  ['LT', ['LT-01100', '01100'], ['LV-01100']],
  ['AR', ['C1002AAP', '1002'], ['1002AAP']],
  ['BM', ['FL 07', 'hm gx', 'WKBX'], ['HM 1X', '12345']],
  ['nld', ['1012 AB'], ['1012']],
  ['LU', ['4750', 'L-4750', 'LU-4750'], ['D-4750', 'L-475']],
  ['SE', ['114 55', 'SE-114 55'], ['FI-11455']],
  ['LI', ['9490', 'LI-9490', 'FL-9490'], ['CH-9490']],
  ['DE', ['D-80331', 'de-80331'], ['F-80331', 'D-DE-80331']],
  ['HR', ['21 000', 'HR-21000'], ['210 00']],
  ['MD', ['MD-2012', '2012'], ['MD-201']],
  ['IN', ['110 034', '110034'], ['11 0034']],
  ['BR', ['40301-110', '40.301-110'], ['403.01-110']],
  ['JPN', ['〒154-0023'], ['〒']],
  ['SA', ['11564', '11564-2345'], ['11564-23']],
  ['JE', ['JE2 3QA'], ['SW1A 2AA']],
  ['TR', ['34110'], ['3411']],
])('%s', (country, accepts, refuses) =>
  testFormat(postalCode({ country }), 'INVALID_POSTAL_CODE', { accepts, refuses }),
);

testFormat(postalCode(), 'INVALID_POSTAL_CODE', {
  accepts: ['101', 'KY1-1102', 'fiqq 1zz', 'HM GX'],
  refuses: ['12', 'none', ' 1234', '12  34', '1234-', '1234567890123', '１２３４'],
});

test.each(['UK', 'HK', 'HKG', 'QQQ', 'F A', 'constructor', ''])('finds fault with the country "%s"', (country) => {
  expect(faultOf(postalCode({ country })).cause).toBe(`No postal code format is known for "${country}".`);
});

test.each([
  ['NL', '1012 AB', []],
  ['NLD', '1012 AB', []],
  ['ita', '1012 AB', ['INVALID_POSTAL_CODE']],
  ['de', '1012 AB', ['INVALID_POSTAL_CODE']],
  ['__proto__', '1012 AB', []],
  [null, '1012 AB', []],
  ['ZZ', 'none', ['INVALID_POSTAL_CODE']],
])('with the referenced country %p, judges %p', async (country, zip, expected) => {
  const mappings = [{ Address: { properties: { zip: [postalCode({ country: ref('country') })] } } }];
  const violations = await createValidator({ mappings }).validate({ country, zip }, { type: 'Address' });
  expect(violations.map(({ code }) => code)).toStrictEqual(expected);
});
