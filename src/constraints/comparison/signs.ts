import { defineBuiltIn, type Constraint, type NoOptions } from '../../core/define';
import type { Limit, Relation } from '../../core/definition';
import { holds, order } from '../../values/order';
import { codeOfRelation, keywordsOfBounds } from './bounds';

function sign(name: string, relation: Relation, words: string): Constraint<NoOptions> {
  const code = codeOfRelation(relation);
  const limits: Limit[] = [{ measure: 'value', relation, bound: 0 }];
  return defineBuiltIn({
    name,
    description: `Requires a number to be ${words}.`,
    appliesTo: ['number', 'bigint'],
    receives: 'comparable',
    limits: () => limits,
    messages: { [code]: `Must be ${words}.` },
    describe: () => `Must be ${words}.`,
    jsonSchema: () => keywordsOfBounds(limits),
    check: (value) => (holds(relation, order(value, 0)) ? undefined : { code }),
  });
}

export const positive = /* @__PURE__ */ sign('positive', '>', 'greater than zero');
export const positiveOrZero = /* @__PURE__ */ sign('positiveOrZero', '>=', 'zero or more');
export const negative = /* @__PURE__ */ sign('negative', '<', 'less than zero');
export const negativeOrZero = /* @__PURE__ */ sign('negativeOrZero', '<=', 'zero or less');
