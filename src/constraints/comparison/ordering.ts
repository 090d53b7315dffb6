import { defineBuiltIn, type Constraint } from '../../core/define';
import type { Example, Limit, Relation } from '../../core/definition';
import { typesComparableWith } from '../../values/bounds';
import { momentOf } from '../../values/relative-dates';
import {
  checkBounds,
  codeOfRelation,
  keywordsOfBounds,
  prepareBounds,
  verifyBounds,
  type OrderedType,
  type PreparedBounds,
} from './bounds';

const OPTIONS = {
  value: {
    type: 'bound',
    required: true,
    description: 'A number, a string, or a date such as `2030-01-31`, `today` or `+1 day`.',
  },
} as const;

function ordering(
  name: string,
  relation: Relation,
  words: string,
  dateWords: string,
  example: Example,
): Constraint<typeof OPTIONS> {
  const code = codeOfRelation(relation);
  const limits = ({ value }: { value: unknown }): Limit[] => [{ measure: 'value', relation, bound: value }];
  return defineBuiltIn<typeof OPTIONS, OrderedType, PreparedBounds>({
    name,
    description: `Requires a number, a date or a string to be ${words} a bound.`,
    example,
    options: OPTIONS,
    defaultOption: 'value',
    appliesTo: ({ value }) => typesComparableWith(value),
    receives: 'comparable',
    limits,
    messages: { [code]: `Must be ${words} {value}.`, [`${code}:date`]: `Use a date ${dateWords} {value}.` },
    describe: ({ value }, { show }) => `Must be ${momentOf(value) ? dateWords : words} ${show(value)}.`,
    verifyLocation: verifyBounds,
    jsonSchema: (options) => keywordsOfBounds(limits(options)),
    prepare: ({ value }, location) => prepareBounds(limits({ value }), code, { value }, location),
    check: checkBounds,
  });
}

export const greaterThan = /* @__PURE__ */ ordering('greaterThan', '>', 'greater than', 'after', {
  options: { value: 18 },
  passes: 19,
  fails: 18,
});
export const greaterThanOrEqual = /* @__PURE__ */ ordering('greaterThanOrEqual', '>=', 'at least', 'no earlier than', {
  options: { value: 18 },
  passes: 18,
  fails: 17,
});
export const lessThan = /* @__PURE__ */ ordering('lessThan', '<', 'less than', 'before', {
  options: { value: 100 },
  passes: 99,
  fails: 100,
});
export const lessThanOrEqual = /* @__PURE__ */ ordering('lessThanOrEqual', '<=', 'at most', 'no later than', {
  options: { value: 100 },
  passes: 100,
  fails: 101,
});
