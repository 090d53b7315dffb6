import { messagesOf, testFormat } from '../../../test/support/format';
import { cardScheme } from './card-scheme';

/** Reads `51/16` as the 16 digits that start with 51. */
const numbers = (list) =>
  list
    .split(' ')
    .map((item) => item.split('/'))
    .map(([prefix, length]) => prefix.padEnd(Number(length), '0'));

for (const [scheme, accepted, refused] of [
  ['AMEX', '34/15 37/15', '35/15 34/16'],
  ['CHINA_UNIONPAY', '62/16 62/19 8100/16 8171/19', '8172/16 62/15 62/20 63/16'],
  ['DINERS', '300/14 305/14 36/14 38/16 39/19 3095/14 36/15', '306/14 37/14 36/13'],
  ['DISCOVER', '6011/16 622126/16 622925/16 644/16 659/19', '622125/16 622926/16 643/16 66/16'],
  ['INSTAPAYMENT', '637/16 639/16', '636/16 637/15'],
  ['JCB', '1800/15 2131/15 3528/16 3589/19', '1800/16 3528/15 3527/16 3590/16'],
  ['LASER', '6304/16 6706/17 6709/18 6771/19', '6707/16 6304/15'],
  ['MAESTRO', '50/12 56/19 69/16', '55/16 50/11'],
  ['MASTERCARD', '2221/16 2720/16 51/16 55/16', '2220/16 2721/16 56/16 51/15'],
  ['MIR', '2200/16 2204/19', '2205/16 2200/15'],
  ['UATP', '1/15', '1/16 2/15'],
  ['VISA', '4/13 4/16 4/18 4/19', '4/15 5/16'],
]) {
  testFormat(cardScheme({ schemes: [scheme] }), 'INVALID_CARD_SCHEME', {
    accepts: numbers(accepted),
    refuses: numbers(refused),
  });
}

test('takes any of its schemes, in digits only', () => {
  const rule = cardScheme({ schemes: ['AMEX', 'VISA'] });
  expect(messagesOf('4000000000000000', rule)).toStrictEqual([]);
  expect(messagesOf('4000 0000 0000 0000', rule)).toStrictEqual(['Enter the digits of an accepted card (AMEX, VISA).']);
});
