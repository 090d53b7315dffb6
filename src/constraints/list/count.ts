import { defineBuiltIn } from '../../core/define';
import {
  definedEntries,
  describeSize,
  limitsBetween,
  sizeCodes,
  verifyLimitOrder,
  verifySizeLimits,
  type Sizes,
} from '../comparison/size-limits';

export const count = /* @__PURE__ */ defineBuiltIn({
  name: 'count',
  description: 'Limits the number of items in a list.',
  example: { options: { max: 2 }, passes: [1, 2], fails: [1, 2, 3] },
  appliesTo: 'list',
  receives: 'parsed',
  limits: (options: Sizes & { divisibleBy: unknown }) =>
    options.divisibleBy === undefined ? limitsBetween('items', options) : undefined,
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
  check({ length }, { min, max, divisibleBy }) {
    if (min !== undefined && min === max && length !== min) return { code: 'NOT_EQUAL_COUNT', params: { min, max } };
    if (max !== undefined && length > max) return { code: 'TOO_MANY', params: { max } };
    if (min !== undefined && length < min) return { code: 'TOO_FEW', params: { min } };
    return length % (divisibleBy ?? 1) === 0 ? undefined : { code: 'NOT_DIVISIBLE_BY', params: { divisibleBy } };
  },
});
