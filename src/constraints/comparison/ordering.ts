import { defineConstraint, type Constraint } from '../../core/definition';
import { momentOf } from './dates';
import {
  checkExclusive,
  checkInclusive,
  intervalOf,
  typesComparableWith,
  verifyBound,
  type Interval,
  type OrderedType,
} from './interval';

const OPTIONS = {
  value: {
    type: 'bound',
    required: true,
    description: 'A number, a string, or a date such as `2030-01-31`, `today` or `+1 day`.',
  },
} as const;

/** A comparison, by its keyword in JSON Schema. */
export type Relation = 'minimum' | 'exclusiveMinimum' | 'maximum' | 'exclusiveMaximum';

export function readRelation(relation: Relation): { isLower: boolean; code: string; check: typeof checkInclusive } {
  const isLower = relation.endsWith('inimum');
  const check = relation.startsWith('exclusive') ? checkExclusive : checkInclusive;
  return { isLower, code: isLower ? 'TOO_LOW' : 'TOO_HIGH', check };
}

function ordering(name: string, relation: Relation, words: string, dateWords: string): Constraint<typeof OPTIONS> {
  const { isLower, code, check } = readRelation(relation);
  return defineConstraint<typeof OPTIONS, OrderedType, Interval>({
    name,
    description: `Requires a number, a date or a string to be ${words} a bound.`,
    options: OPTIONS,
    defaultOption: 'value',
    appliesTo: ({ value }) => typesComparableWith(value),
    messages: { [code]: `Must be ${words} {value}.`, [`${code}:date`]: `Use a date ${dateWords} {value}.` },
    describe: ({ value }, { show }) => `Must be ${momentOf(value) ? dateWords : words} ${show(value)}.`,
    verify: ({ value }) => verifyBound(value),
    jsonSchema: ({ value }) => (typeof value === 'number' ? { [relation]: value } : undefined),
    prepare: ({ value }) => intervalOf(isLower ? value : undefined, isLower ? undefined : value, code, { value }),
    check,
  });
}

export const greaterThan = /* @__PURE__ */ ordering('greaterThan', 'exclusiveMinimum', 'greater than', 'after');
export const greaterThanOrEqual = /* @__PURE__ */ ordering(
  'greaterThanOrEqual',
  'minimum',
  'at least',
  'no earlier than',
);
export const lessThan = /* @__PURE__ */ ordering('lessThan', 'exclusiveMaximum', 'less than', 'before');
export const lessThanOrEqual = /* @__PURE__ */ ordering('lessThanOrEqual', 'maximum', 'at most', 'no later than');
