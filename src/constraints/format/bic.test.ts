import { faultOf, messagesOf, testFormat } from '../../../test/support/format';
import { bic } from './bic';

testFormat(bic(), 'INVALID_BIC', {
  accepts: ['ABCDDEFF', 'ABCDDEFF500', 'ABCD DE FF 500', 'A1C2CH22', 'ABCDXKPR'],
  refuses: ['ABCDDEF', 'ABCDDEFF5', 'abcddeff', 'ABCDZZFF', 'ABCD12FF', 'ABCDDEFF\n'],
});
testFormat(bic({ iban: 'fr76 1234' }), 'INVALID_BIC', {
  accepts: ['ABCDFRPP', 'ABCDREPP'],
  refuses: ['ABCDDEFF', 'ABCDJEPP'],
});

test('tells another country from a wrong form', () => {
  expect(['ABCDDEFF', 'ABCD'].flatMap((text) => messagesOf(text, bic({ iban: 'FR76' })))).toStrictEqual([
    'Enter a BIC from the same country as the IBAN.',
    'Enter a valid BIC.',
  ]);
});

test('finds fault with an IBAN without a country', () => {
  expect(faultOf(bic({ iban: '1234' })).cause).toBe('"iban" does not start with a country code.');
});
