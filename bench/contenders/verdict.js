import { fromProject } from '../project.js';
import { fieldsOf, TYPES } from '../workloads.js';

const verdict = fromProject('graphql-verdict/engine');

export const ORDER_EXPRESSION = 'this.total >= this.subtotal';

/** A field's rule as the name of a constraint and its options, or undefined for a nested input. */
export function ruleOf({ rule, args }) {
  if (rule === 'object' || rule === 'list') return undefined;
  if (rule === 'regex') return [rule, { pattern: args[0].source }];
  if (rule === 'choice') return [rule, { choices: args[0] }];
  return [rule, args.length > 0 ? { min: args[0], max: args[1] } : {}];
}

function mappingOf(type) {
  const properties = fieldsOf(type).map((field) => {
    const [name, options] = ruleOf(field) ?? ['valid', { type: field.of }];
    // The other contenders refuse a missing field and a fraction for an Int, so this one must too.
    const whole = field.of === 'Int' ? [verdict.type({ type: 'integer' })] : [];
    return [field.name, [verdict.notNull(), ...whole, verdict[name](options)]];
  });
  const constraints = type === 'Order' ? [verdict.expression({ expression: ORDER_EXPRESSION })] : [];
  return { properties: Object.fromEntries(properties), constraints };
}

const validator = verdict.createValidator({
  mappings: [Object.fromEntries(Object.keys(TYPES).map((type) => [type, mappingOf(type)]))],
});

export default { compile: (type) => validator.compile({ type }), pathOf: ({ path }) => path.join('.') };
