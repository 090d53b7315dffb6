import { defineBuiltIn } from '../../core/define';
import { DECIMAL_NOTATION, decimalOf } from '../../values/numbers';

const DIGITS = '{# digit} other {# digits}}';

export const decimal = /* @__PURE__ */ defineBuiltIn({
  name: 'decimal',
  description:
    "Requires a decimal number, as text or number, that fits SQL's DECIMAL(precision, scale). Number rules then work on its text.",
  example: { options: { precision: 5, scale: 2 }, passes: '999.99', fails: '19.999' },
  appliesTo: ['string', 'number', 'bigint'],
  notation: () => DECIMAL_NOTATION,
  options: {
    precision: {
      type: 'int',
      min: 1,
      fixed: true,
      description: 'The most digits, before and after the point together.',
    },
    scale: {
      type: 'int',
      min: 0,
      fixed: true,
      description: 'How many of them come after the point. Default: 0 with `precision`, or else any number.',
    },
  },
  messages: {
    INVALID_DECIMAL: 'Enter a number such as 12.5.',
    TOO_MANY_DIGITS: `Use at most {digits, plural, one ${DIGITS} before the decimal point.`,
    'TOO_MANY_DIGITS:fraction': 'Enter a number between -1 and 1.',
    TOO_MANY_DECIMALS: `Use at most {scale, plural, one ${DIGITS} after the decimal point.`,
    'TOO_MANY_DECIMALS:whole': 'Enter a whole number.',
  },
  codes: ({ precision, scale }) => [
    'INVALID_DECIMAL',
    ...(precision === undefined ? [] : ['TOO_MANY_DIGITS']),
    ...((precision ?? scale) === undefined ? [] : ['TOO_MANY_DECIMALS']),
  ],
  describe({ precision, scale }) {
    if (precision !== undefined) return `A decimal number that fits DECIMAL(${precision}, ${scale ?? 0}).`;
    return scale === undefined
      ? 'A decimal number.'
      : `A decimal number with at most ${scale} of its digits after the point.`;
  },
  verify: ({ precision = Infinity, scale = 0 }) =>
    scale > precision
      ? { cause: '"scale" is above "precision".', mend: 'Count the digits after the point in "precision" too.' }
      : undefined,
  jsonSchema: () => ({ pattern: '^[+-]?[0-9]*\\.?[0-9]*(?:[eE][+-]?[0-9]+)?$' }),
  prepare: ({ precision, scale = precision === undefined ? Infinity : 0 }) => ({
    scale,
    digits: precision === undefined ? Infinity : precision - scale,
  }),
  check(value, { digits, scale }) {
    const number = decimalOf(value);
    if (!number) return { code: 'INVALID_DECIMAL' };
    if (number.digits.length + number.exponent > digits)
      return { code: 'TOO_MANY_DIGITS', variant: digits === 0 ? 'fraction' : undefined, params: { digits } };
    if (-number.exponent <= scale) return undefined;
    return { code: 'TOO_MANY_DECIMALS', variant: scale === 0 ? 'whole' : undefined, params: { scale } };
  },
});
