import type { Failure } from '../../core/check';
import { defineConstraint } from '../../core/definition';

/** Below this, distinct decimals are distinct doubles. */
const EXACT_BELOW = 1e15;
const LARGEST_EXACT_POWER_OF_TEN = 22;

/** A number as it is written, not as it is stored: 0.07 is 7 and -2. */
function decimalOf(number: number | bigint): [digits: bigint, exponent: number] {
  if (typeof number === 'bigint') return [number, 0];
  const [mantissa = '', exponent = 0] = String(number).split('e');
  const [whole = '', fraction = ''] = mantissa.split('.');
  return [BigInt(whole + fraction), +exponent - fraction.length];
}

function isMultiple(number: number | bigint, divisor: number): boolean {
  if (divisor === 0) return Number(number) === 0;
  if (number === Infinity || number === -Infinity) return false;
  const [digits, exponent] = decimalOf(number);
  const [divisorDigits, divisorExponent] = decimalOf(divisor);
  const power = 10n ** BigInt(Math.abs(exponent - divisorExponent));
  return (exponent > divisorExponent ? (digits * power) % divisorDigits : digits % (divisorDigits * power)) === 0n;
}

function judge(number: number | bigint, value: number): Failure | undefined {
  return isMultiple(number, value) ? undefined : { code: 'NOT_DIVISIBLE_BY', params: { value } };
}

export const divisibleBy = /* @__PURE__ */ defineConstraint({
  name: 'divisibleBy',
  description: 'Requires a multiple of a number. Decimals are exact: 0.07 is a multiple of 0.01.',
  appliesTo: ['number', 'bigint'],
  options: { value: { type: 'number', required: true, description: 'The divisor.' } },
  defaultOption: 'value',
  messages: { NOT_DIVISIBLE_BY: 'Use a multiple of {value}.' },
  describe: ({ value }, { show }) => `A multiple of ${show(value)}.`,
  verify: ({ value }) => (value === 0 ? { cause: 'The divisor is 0.', mend: 'Give another "value".' } : undefined),
  // Validators divide in floating point, which is exact only for safe integers.
  jsonSchema: ({ value }) =>
    Number.isSafeInteger(value)
      ? { anyOf: [{ multipleOf: Math.abs(value) }, { minimum: 2 ** 53 }, { maximum: -(2 ** 53) }] }
      : undefined,
  prepare({ value }) {
    const places = Number.isInteger(value) ? 0 : -decimalOf(value)[1];
    const scale = places > LARGEST_EXACT_POWER_OF_TEN ? NaN : Number(`1e${places}`);
    return { value, scale, step: Math.round(value * scale) };
  },
  check(number, { value, scale, step }) {
    if (typeof number !== 'number') return judge(number, value);
    const units = Math.round(number * scale);
    return units % step === 0 && units / scale === number && Math.abs(units) < EXACT_BELOW
      ? undefined
      : judge(number, value);
  },
});
