import { defineFormat } from './define-format';
import { emptyListFault } from './verify-options';
import { eitherOf } from './wording';

const DIGITS = /^[0-9]{12,19}$/;

/** Numbers whose leading digits lie from `first` to `last`, and their lengths. */
type Block = readonly [first: number, last: number, lengths: readonly number[]];

const FROM_16 = [16, 17, 18, 19];
const FROM_14 = [14, 15, 16, 17, 18, 19];
const FROM_12 = [12, 13, 14, 15, 16, 17, 18, 19];

// prettier-ignore
const SCHEMES = {
  AMEX: [[34, 34, [15]], [37, 37, [15]]],
  CHINA_UNIONPAY: [[62, 62, FROM_16], [8100, 8171, FROM_16]],
  DINERS: [[300, 305, FROM_14], [3095, 3095, FROM_14], [36, 36, FROM_14], [38, 39, FROM_14]],
  DISCOVER: [[6011, 6011, FROM_16], [622126, 622925, FROM_16], [644, 659, FROM_16]],
  INSTAPAYMENT: [[637, 639, [16]]],
  JCB: [[1800, 1800, [15]], [2131, 2131, [15]], [3528, 3589, FROM_16]],
  LASER: [[6304, 6304, FROM_16], [6706, 6706, FROM_16], [6709, 6709, FROM_16], [6771, 6771, FROM_16]],
  MAESTRO: [[50, 50, FROM_12], [56, 69, FROM_12]],
  MASTERCARD: [[2221, 2720, [16]], [51, 55, [16]]],
  MIR: [[2200, 2204, FROM_16]],
  UATP: [[1, 1, [15]]],
  VISA: [[4, 4, [13, 16, 18, 19]]],
} satisfies Record<string, readonly Block[]>;

function isInBlock(digits: string, [first, last, lengths]: Block): boolean {
  const prefix = Number(digits.slice(0, String(first).length));
  return prefix >= first && prefix <= last && lengths.includes(digits.length);
}

export const cardScheme = defineFormat({
  name: 'cardScheme',
  description: 'A card number with the prefix and length of a scheme. Add `luhn` for its checksum.',
  example: { options: { schemes: ['VISA'] }, passes: '4111111111111111', fails: '5555555555554444' },
  options: {
    schemes: {
      type: 'string',
      list: true,
      required: true,
      oneOf: Object.keys(SCHEMES) as (keyof typeof SCHEMES)[],
      description: 'The schemes to take.',
    },
  },
  defaultOption: 'schemes',
  message: 'Enter the digits of an accepted card ({schemes}).',
  describe: ({ schemes }, { show }) =>
    `A card number of ${Array.isArray(schemes) ? eitherOf(schemes) : show(schemes)}.`,
  verify: ({ schemes }) => emptyListFault('schemes', schemes),
  keywords: () => ({ pattern: DIGITS.source }),
  accepts: (text, { schemes }) =>
    DIGITS.test(text) && schemes.some((scheme) => SCHEMES[scheme].some((block) => isInBlock(text, block))),
  explain: (_text, { schemes }) => ({ params: { schemes } }),
});
