import type { BoundRule, RuleLocation } from '../../core/definition';
import type { CheckPlan } from './plan';

export function prepare({ definition, options }: BoundRule, location: RuleLocation): unknown {
  return definition.prepare ? definition.prepare(options, location) : options;
}

/** What the check gets as its options. A built-in one is prepared only now, with the function that calls it. */
export function preparedFor({ rule, context, preparedAhead }: CheckPlan): unknown {
  return rule.definition.hasForeignCheck ? preparedAhead : prepare(rule, context);
}
