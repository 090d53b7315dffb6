// Prints a check. Where a constraint says all that it does on a plain number or text, the form does without its code:
// the bounds or the values are printed, with the failure that the real check gives for a value outside them.
import type { CheckTools, Failure } from '../../core/check';
import { typesOfShape } from '../../core/shape';
import { NUMBER, STRING } from '../../core/value-type';
import { readingOf, type Check } from '../../engine/evaluate/check';
import type { CheckPlan } from '../../engine/plan/plan';
import type { Call } from './code';
import type { RulePrinter } from './rule-printer';

function failureFor(value: unknown, { rule, prepared }: CheckPlan): Failure | undefined {
  return (rule.definition.check as Check)(value, prepared, {} as CheckTools, undefined) as Failure | undefined;
}

function holdsOnly({ context }: CheckPlan, types: number): boolean {
  return (typesOfShape(context.shape) & ~types) === 0;
}

function asBounds(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { shortcut } = plan;
  if (shortcut?.kind !== 'number' || !holdsOnly(plan, NUMBER)) return undefined;
  const [failure, other] = [-Infinity, Infinity].flatMap((outside) => failureFor(outside, plan) ?? []);
  if (!failure || JSON.stringify(other ?? failure) !== JSON.stringify(failure)) return undefined;
  return rules.call('within', rules.worded(plan.rule, failure), shortcut, failure);
}

function asValues(plan: CheckPlan, rules: RulePrinter): Call | undefined {
  const { rule } = plan;
  const type = holdsOnly(plan, STRING) ? 'string' : holdsOnly(plan, NUMBER) ? 'number' : undefined;
  const { values = [], refuses = false } = rule.definition.comparesWith?.(rule.options) ?? {};
  if (values.length === 0 || values.some((value) => typeof value !== type)) return undefined;
  const outside = type === 'string' ? `${values.join()}.` : Infinity;
  const failure = failureFor(refuses ? values[0] : outside, plan);
  return failure && rules.call('among', rules.worded(rule, failure), values, refuses, failure);
}

export function printCheck(plan: CheckPlan, rules: RulePrinter): Call {
  const isRead = readingOf(plan).read !== undefined;
  const skips = plan.skips === 'nullAndAbsent' ? undefined : plan.skips;
  const decided = isRead || skips ? undefined : (asBounds(plan, rules) ?? asValues(plan, rules));
  return decided ?? rules.call(isRead ? 'readAndCheck' : 'check', rules.checked(plan.rule), skips);
}
