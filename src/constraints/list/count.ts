import type { Failure } from '../../core/check';
import { defineConstraint } from '../../core/definition';
import { definedEntries, describeSize, sizeCodes, verifyLimitOrder, verifySizeLimits } from '../comparison/size-limits';

interface Limits {
  readonly min: number;
  readonly max: number;
  readonly divisibleBy: number;
}

function failureOf(size: number, { min, max, divisibleBy }: Limits): Failure {
  if (size >= min && size <= max) return { code: 'NOT_DIVISIBLE_BY', params: { divisibleBy } };
  if (min === max) return { code: 'NOT_EQUAL_COUNT', params: { min, max } };
  return size > max ? { code: 'TOO_MANY', params: { max } } : { code: 'TOO_FEW', params: { min } };
}

export const count = /* @__PURE__ */ defineConstraint({
  name: 'count',
  description: 'Limits the number of items in a list.',
  appliesTo: 'list',
  options: {
    min: { type: 'int', min: 0, description: 'The least number of items.' },
    max: { type: 'int', min: 0, description: 'The greatest number of items.' },
    divisibleBy: { type: 'int', min: 1, description: 'The number of items must be a multiple of this.' },
  },
  messages: {
    TOO_FEW: 'Provide at least {min, plural, one {# item} other {# items}}.',
    TOO_MANY: 'Provide at most {max, plural, one {# item} other {# items}}.',
    NOT_EQUAL_COUNT: 'Provide exactly {min, plural, one {# item} other {# items}}.',
    NOT_DIVISIBLE_BY: 'Provide the items in multiples of {divisibleBy}.',
  },
  codes: (options) => [
    ...sizeCodes(options, 'TOO_FEW', 'TOO_MANY', 'NOT_EQUAL_COUNT'),
    ...(options.divisibleBy === undefined ? [] : ['NOT_DIVISIBLE_BY']),
  ],
  describe(options, wording) {
    const size = (options.min ?? options.max) === undefined ? 'Items' : describeSize(options, 'item', wording);
    return options.divisibleBy === undefined
      ? `${size}.`
      : `${size} in multiples of ${wording.show(options.divisibleBy)}.`;
  },
  verify: (options) => (options.divisibleBy === undefined ? verifySizeLimits : verifyLimitOrder)(options),
  jsonSchema: ({ min, max }) => definedEntries({ minItems: min, maxItems: max }),
  prepare: ({ min = 0, max = Infinity, divisibleBy = 1 }): Limits => ({ min, max, divisibleBy }),
  check: ({ length }, limits) =>
    length >= limits.min && length <= limits.max && length % limits.divisibleBy === 0
      ? undefined
      : failureOf(length, limits),
});
