import { oncePerLongText } from './long-text';

/** A number as it is written, not as a double stores it: 0.07 is the digits `7` and the exponent -2. */
export interface Decimal {
  readonly sign: -1 | 0 | 1;
  /** Without zeros at either end, so that equal numbers have equal parts. */
  readonly digits: string;
  readonly exponent: number;
}

const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;
const ZERO: Decimal = { sign: 0, digits: '', exponent: 0 };

/** A client can send `1e999999999`, so nothing is calculated beyond this many digits. */
const MAX_DIGITS = 2000;

export const isNumeral = /* @__PURE__ */ oncePerLongText((text) => NUMERAL.test(text));

const decimalOfText = /* @__PURE__ */ oncePerLongText(readDecimal);

/** Undefined for NaN, for infinity, and for text that is no numeral. */
export function parseDecimal(written: number | bigint | string): Decimal | undefined {
  return decimalOfText(String(written));
}

function readDecimal(text: string): Decimal | undefined {
  const parts = NUMERAL.exec(text);
  if (!parts) return undefined;
  const [, sign, whole = '', fraction = '', exponent = 0] = parts;
  const digits = (whole + fraction).replace(/^0+/, '');
  let end = digits.length;
  while (digits[end - 1] === '0') end--;
  if (end === 0) return ZERO;
  return {
    sign: sign === '-' ? -1 : 1,
    digits: digits.slice(0, end),
    exponent: Number(exponent) - fraction.length + digits.length - end,
  };
}

export function printDecimal({ sign, digits, exponent }: Decimal): string {
  const signed = (sign < 0 ? '-' : '') + (digits || '0');
  if (Math.abs(exponent) > MAX_DIGITS) return `${signed}e${exponent}`;
  if (exponent >= 0) return signed + '0'.repeat(exponent);
  const padded = digits.padStart(1 - exponent, '0');
  return `${sign < 0 ? '-' : ''}${padded.slice(0, exponent)}.${padded.slice(exponent)}`;
}

export function compareDecimals(one: Decimal, other: Decimal): number {
  if (one.sign !== other.sign) return one.sign - other.sign;
  const magnitudes = one.digits.length + one.exponent - (other.digits.length + other.exponent);
  return one.sign * (magnitudes || (one.digits < other.digits ? -1 : one.digits > other.digits ? 1 : 0));
}

/** The double that is written like this decimal, if there is one. */
export function exactNumber(decimal: Decimal): number | undefined {
  const number = decimal.digits.length <= 17 ? Number(printDecimal(decimal)) : NaN;
  const back = parseDecimal(number);
  return back && compareDecimals(back, decimal) === 0 ? number : undefined;
}

function scaled({ sign, digits, exponent }: Decimal, to: number): bigint {
  return BigInt(sign) * BigInt(digits) * 10n ** BigInt(exponent - to);
}

/** Undefined if the numbers are too long, or for a remainder of a division by zero. */
export function calculateExactly(one: Decimal, operator: '+' | '-' | '*' | '%', other: Decimal): Decimal | undefined {
  if ([one, other].some(({ digits, exponent }) => digits.length + Math.abs(exponent) > MAX_DIGITS)) return undefined;
  const exponent = Math.min(one.exponent, other.exponent);
  const [left, right] = [scaled(one, exponent), scaled(other, exponent)];
  if (operator === '*') return parseDecimal(`${left * right}e${2 * exponent}`);
  if (operator === '%') return right === 0n ? undefined : parseDecimal(`${left % right}e${exponent}`);
  return parseDecimal(`${operator === '+' ? left + right : left - right}e${exponent}`);
}
