import { defineBuiltIn } from '../../core/define';
import type { Limit } from '../../core/definition';
import type { Bound } from '../../core/option';
import { Reference } from '../../core/reference';
import { typesComparableWith } from '../../values/bounds';
import { momentOf } from '../../values/relative-dates';
import {
  checkBounds,
  keywordsOfBounds,
  prepareBounds,
  verifyBounds,
  type OrderedType,
  type PreparedBounds,
} from './bounds';
import { definedEntries, limitsBetween, NO_LIMIT, sizeCodes, type Sizes } from './size-limits';

const OPTIONS = {
  min: { type: 'bound', description: 'The least value. A date is like `2030-01-31`, `today` or `+1 day`.' },
  max: { type: 'bound', description: 'The greatest value.' },
} as const;

function isLiteral(bound: unknown): bound is Bound {
  return bound !== undefined && !(bound instanceof Reference);
}

const limits = (options: Sizes): Limit[] => limitsBetween('value', options);

export const range = /* @__PURE__ */ defineBuiltIn<typeof OPTIONS, OrderedType, PreparedBounds>({
  name: 'range',
  description: 'Keeps a number, a date or a string between two bounds, which are included.',
  example: { options: { min: 1, max: 5 }, passes: 5, fails: 6 },
  options: OPTIONS,
  appliesTo: ({ min, max }) => typesComparableWith(typeof max === 'number' ? max : (min ?? max)),
  receives: 'comparable',
  limits,
  messages: {
    NOT_IN_RANGE: 'Must be between {min} and {max}.',
    TOO_LOW: 'Must be at least {min}.',
    TOO_HIGH: 'Must be at most {max}.',
    'NOT_IN_RANGE:date': 'Use a date between {min} and {max}.',
    'TOO_LOW:date': 'Use a date no earlier than {min}.',
    'TOO_HIGH:date': 'Use a date no later than {max}.',
  },
  codes({ min, max }) {
    if (min === undefined || max === undefined) return sizeCodes({ min, max }, 'TOO_LOW', 'TOO_HIGH');
    // A referenced bound may be null. Only the other bound then applies, with its own code.
    return ['NOT_IN_RANGE', ...(isLiteral(max) ? [] : ['TOO_LOW']), ...(isLiteral(min) ? [] : ['TOO_HIGH'])];
  },
  describe({ min, max }, { show }) {
    if (max === undefined) return `${momentOf(min) ? 'No earlier than' : 'At least'} ${show(min)}.`;
    if (min === undefined) return `${momentOf(max) ? 'No later than' : 'At most'} ${show(max)}.`;
    return `Between ${show(min)} and ${show(max)}.`;
  },
  verify: ({ min, max }) => ((min ?? max) === undefined ? NO_LIMIT : undefined),
  verifyLocation: verifyBounds,
  jsonSchema: (options) => keywordsOfBounds(limits(options)),
  prepare({ min, max }, location) {
    const code = max === undefined ? 'TOO_LOW' : min === undefined ? 'TOO_HIGH' : 'NOT_IN_RANGE';
    return prepareBounds(limits({ min, max }), code, definedEntries({ min, max }), location);
  },
  check: checkBounds,
});
