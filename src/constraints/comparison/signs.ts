import { defineConstraint, type Constraint, type NoOptions } from '../../core/definition';
import { intervalOf } from './interval';
import { readRelation, type Relation } from './ordering';

function sign(name: string, relation: Relation, words: string): Constraint<NoOptions> {
  const { isLower, code, check } = readRelation(relation);
  return defineConstraint({
    name,
    description: `Requires a number to be ${words}.`,
    appliesTo: ['number', 'bigint'],
    messages: { [code]: `Must be ${words}.` },
    describe: () => `Must be ${words}.`,
    jsonSchema: () => ({ [relation]: 0 }),
    prepare: () => intervalOf(isLower ? 0 : undefined, isLower ? undefined : 0, code, {}),
    check,
  });
}

export const positive = /* @__PURE__ */ sign('positive', 'exclusiveMinimum', 'greater than zero');
export const positiveOrZero = /* @__PURE__ */ sign('positiveOrZero', 'minimum', 'zero or more');
export const negative = /* @__PURE__ */ sign('negative', 'exclusiveMaximum', 'less than zero');
export const negativeOrZero = /* @__PURE__ */ sign('negativeOrZero', 'maximum', 'zero or less');
