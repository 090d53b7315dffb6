// Numbers, bigints and decimal text as one kind of value.
import type { Notation } from '../core/meaning';
import { calculateExactly, compareDecimals, exactNumber, parseDecimal, printDecimal, type Decimal } from './decimal';
import { Numeral, withoutInterpretation } from './interpreted';
import { oncePerLongText } from './long-text';

export type Numeric = number | bigint | Numeral;

/** Up to this many digits, distinct decimals are distinct doubles. */
const EXACT_DIGITS = 15;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Numeral;
}

/** Takes numerals in plain text too. Undefined for anything else. */
export function decimalOf(value: unknown): Decimal | undefined {
  const written = withoutInterpretation(value);
  const isWritable = typeof written === 'string' || typeof written === 'number' || typeof written === 'bigint';
  return isWritable ? parseDecimal(written) : undefined;
}

export const DECIMAL_NOTATION: Notation = {
  kind: 'decimal',
  order: { name: 'a number', keyOf: parseDecimal, compare: compareDecimals },
};

const numberOfText = /* @__PURE__ */ oncePerLongText(Number);

export function toNumber(value: Numeric): number {
  return value instanceof Numeral ? numberOfText(value.text) : Number(value);
}

export function isWhole(value: unknown): value is Numeric {
  if (value instanceof Numeral) return (decimalOf(value) as Decimal).exponent >= 0;
  return typeof value === 'bigint' || Number.isInteger(value);
}

/** Negative, zero or positive. NaN if either is no number or numeral. */
export function compareNumbers(left: unknown, right: unknown): number {
  if (
    (typeof left === 'number' || typeof left === 'bigint') &&
    (typeof right === 'number' || typeof right === 'bigint')
  )
    return left < right ? -1 : left > right ? 1 : left <= right ? 0 : NaN;
  const [one, other] = [decimalOf(left), decimalOf(right)];
  if (one && other) return compareDecimals(one, other);
  if (other && (left === Infinity || left === -Infinity)) return left;
  return one && (right === Infinity || right === -Infinity) ? -right : NaN;
}

/** A fraction that uses all the digits of a double, such as a third, has been rounded already. */
function isRounded(value: Numeric, { digits, exponent }: Decimal): boolean {
  return typeof value === 'number' && exponent < 0 && digits.length > EXACT_DIGITS;
}

const IN_DOUBLES = {
  '+': (left: number, right: number): number => left + right,
  '-': (left: number, right: number): number => left - right,
  '*': (left: number, right: number): number => left * right,
  '%': (left: number, right: number): number => left % right,
};

/** Decimal arithmetic without binary rounding errors: 0.1 + 0.2 is 0.3. */
export function calculate(left: Numeric, operator: keyof typeof IN_DOUBLES, right: Numeric): Numeric {
  const rough = IN_DOUBLES[operator](toNumber(left), toNumber(right));
  if (Number.isSafeInteger(left) && Number.isSafeInteger(right) && Number.isSafeInteger(rough)) return rough;
  const [one, other] = [decimalOf(left), decimalOf(right)];
  if (!one || !other || isRounded(left, one) || isRounded(right, other)) return rough;
  const exact = calculateExactly(one, operator, other);
  return exact ? (exactNumber(exact) ?? new Numeral(printDecimal(exact))) : NaN;
}

/** Gives a test for the multiples of a number, by decimal digits: 0.07 is a multiple of 0.01. */
export function multiplesOf(divisor: number): (value: unknown) => boolean {
  const exact = parseDecimal(divisor) as Decimal;
  const scale = exact.exponent < -EXACT_DIGITS ? NaN : 10 ** Math.max(0, -exact.exponent);
  const step = Math.round(divisor * scale);
  return (value) => {
    if (typeof value === 'number') {
      // Counting in the divisor's last decimal place needs no bigint, and is exact while the count is small.
      const units = Math.round(value * scale);
      if (units % step === 0 && units / scale === value && Math.abs(units) < 10 ** EXACT_DIGITS) return true;
    }
    const decimal = isNumeric(value) ? decimalOf(value) : undefined;
    return decimal !== undefined && (decimal.sign === 0 || calculateExactly(decimal, '%', exact)?.sign === 0);
  };
}
