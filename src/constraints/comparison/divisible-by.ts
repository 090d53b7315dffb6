import { defineBuiltIn } from '../../core/define';
import { multiplesOf } from '../../values/numbers';

export const divisibleBy = /* @__PURE__ */ defineBuiltIn({
  name: 'divisibleBy',
  description: 'Requires a multiple of a number. Decimals are exact: 0.07 is a multiple of 0.01.',
  example: { options: { value: 15 }, passes: 45, fails: 50 },
  appliesTo: ['number', 'bigint'],
  receives: 'comparable',
  options: { value: { type: 'number', required: true, description: 'The divisor.' } },
  defaultOption: 'value',
  messages: { NOT_DIVISIBLE_BY: 'Use a multiple of {value}.' },
  describe: ({ value }, { show }) => `A multiple of ${show(value)}.`,
  verify: ({ value }) => (value === 0 ? { cause: 'The divisor is 0.', mend: 'Give another "value".' } : undefined),
  // JSON Schema validators divide in floating point, which is exact only for safe integers.
  jsonSchema: ({ value }) =>
    Number.isSafeInteger(value)
      ? { anyOf: [{ multipleOf: Math.abs(value) }, { minimum: 2 ** 53 }, { maximum: -(2 ** 53) }] }
      : undefined,
  prepare: ({ value }) => ({ isMultiple: multiplesOf(value), value }),
  check: (number, { isMultiple, value }) =>
    isMultiple(number) ? undefined : { code: 'NOT_DIVISIBLE_BY', params: { value } },
});
