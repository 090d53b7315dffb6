import { defineBuiltIn, type Constraint, type NoOptions } from '../../core/define';
import type { Example, Limit, Relation } from '../../core/definition';
import { holds, order } from '../../values/order';
import { codeOfRelation, keywordsOfBounds } from './bounds';

function sign(name: string, relation: Relation, words: string, example: Example): Constraint<NoOptions> {
  const code = codeOfRelation(relation);
  const limits: Limit[] = [{ measure: 'value', relation, bound: 0 }];
  return defineBuiltIn({
    name,
    description: `Requires a number to be ${words}.`,
    example,
    appliesTo: ['number', 'bigint'],
    receives: 'comparable',
    limits: () => limits,
    messages: { [code]: `Must be ${words}.` },
    describe: () => `Must be ${words}.`,
    jsonSchema: () => keywordsOfBounds(limits),
    check: (value) => (holds(relation, order(value, 0)) ? undefined : { code }),
  });
}

export const positive = /* @__PURE__ */ sign('positive', '>', 'greater than zero', { passes: 1, fails: 0 });
export const positiveOrZero = /* @__PURE__ */ sign('positiveOrZero', '>=', 'zero or more', { passes: 0, fails: -1 });
export const negative = /* @__PURE__ */ sign('negative', '<', 'less than zero', { passes: -1, fails: 0 });
export const negativeOrZero = /* @__PURE__ */ sign('negativeOrZero', '<=', 'zero or less', { passes: 0, fails: 1 });
