import type { BoundRule, RuleLocation } from '../../core/definition';
import { optionsOfType } from '../../core/rule';
import { isObject } from '../../core/value-type';
import type { CheckPlan } from './plan';

function prepare({ definition, options }: BoundRule, location: RuleLocation): unknown {
  return definition.prepare ? definition.prepare(options, location) : options;
}

/** Prepares a check whose `prepare` may throw, because it is a user's or reads a user's objects. Start-up must show that. */
export function prepareAhead(rule: BoundRule, location: RuleLocation): CheckPlan['preparedAhead'] {
  const mayThrow = rule.definition.hasForeignCheck === true || optionsOfType(rule, 'value').some(isObject);
  return mayThrow ? { options: prepare(rule, location) } : undefined;
}

/** What the check gets as its options. Most are prepared only now, with the function that calls the check. */
export function preparedFor({ rule, context, preparedAhead }: CheckPlan): unknown {
  return preparedAhead ? preparedAhead.options : prepare(rule, context);
}
