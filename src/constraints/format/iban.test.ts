import { megabyte, testFormat } from '../../../test/support/format';
import { iban } from './iban';

function withCheckDigits(country, account, shift = 0n) {
  const digits = [...`${account}${country}00`].map((character) => parseInt(character, 36)).join('');
  return country + String(98n - (BigInt(digits) % 97n) + shift).padStart(2, '0') + account;
}

const german = withCheckDigits('DE', '100200300400500600');
const withLowestDigits = Array.from(
  { length: 97 },
  (_, index) => `1002003004005006${String(index).padStart(2, '0')}`,
).find((account) => withCheckDigits('DE', account).startsWith('DE02'));

testFormat(iban(), 'INVALID_IBAN', {
  accepts: [
    german,
    german.toLowerCase(),
    german.replace(/.{4}/g, '$& '),
    german.replace(/.{4}/g, '$&\u00a0'),
    withCheckDigits('GB', 'ABCD10203040506070'),
    withCheckDigits('CI', 'CI1002003004005006007008'),
    withCheckDigits('PK', 'ABCD10020030040050XY'),
    withCheckDigits('IE', 'WXYZ10203040506070'),
    withCheckDigits('TR', '100200AB00400500600700'),
    megabyte(' ', german),
  ],
  refuses: [
    german.replace('300', '301'),
    `${german}\n`,
    german.replace('DE', 'DE-'),
    withCheckDigits('DE', '10020030040050060'),
    withCheckDigits('DE', 'A00200300400500600'),
    withCheckDigits('IE', 'WXY910203040506070'),
    withCheckDigits('VG', '9XYZ1020304050607080'),
    withCheckDigits('GE', 'W91020304050607080'),
    withCheckDigits('TR', '10020X3000400500600700'),
    withCheckDigits('US', '100200300400500600'),
    withCheckDigits('VA', '1002003004005006007'),
    withCheckDigits('DE', withLowestDigits, 97n),
    megabyte('1', 'DE'),
  ],
});
