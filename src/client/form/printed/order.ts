import type { Rule } from '../../../core/definition';
import type { Path } from '../../../core/path';
import { evaluateAlternatives, evaluateInOrder, evaluateSwitch } from '../../../engine/evaluate/order';
import { withoutEmpty, type Plan } from '../../../engine/plan/plan';
import { contextAt } from './meanings';
import { planAt, withEvaluator, type PrintedPlan } from './place';
import { boundRule } from './rule';

export function plansInOrder(maybePlans: readonly (Plan | undefined)[]): Plan | undefined {
  const plans = withoutEmpty(maybePlans);
  return plans.length > 1 ? withEvaluator(evaluateInOrder, { kind: 'inOrder', plans }) : plans[0];
}

export function inOrder(steps: readonly PrintedPlan[]): PrintedPlan {
  return (place) => plansInOrder(steps.map((step) => planAt(step, place)));
}

export function alternatives(rule: Rule, printed: readonly PrintedPlan[]): PrintedPlan {
  return (place) => {
    const plans = withoutEmpty(printed.map((one) => planAt(one, place)));
    return plans.length < printed.length
      ? undefined
      : withEvaluator(evaluateAlternatives, { kind: 'alternatives', rule: boundRule(rule), plans });
  };
}

export function switchOn(rule: Rule, path: Path, printed: Readonly<Record<string, PrintedPlan>>): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const cases = new Map(Object.entries(printed).map(([name, one]) => [name, planAt(one, place)]));
    const context = contextAt(place);
    return withEvaluator(evaluateSwitch, { kind: 'switch', rule: boundRule(rule), context, path, cases });
  };
}
