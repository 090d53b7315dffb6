import type { Rule } from '../../../core/definition';
import type { Path } from '../../../core/path';
import {
  evaluateAlternatives,
  evaluateCondition,
  evaluateInOrder,
  evaluateSwitch,
} from '../../../engine/evaluate/order';
import { conditionOf, expressionScope } from '../../../engine/plan/condition';
import { withoutEmpty, type Plan } from '../../../engine/plan/plan';
import type { Node } from '../../../expression/ast';
import { compileTree } from '../../../expression/compile';
import { planAt, withEvaluator, type PrintedPlan } from './place';
import { boundRule, contextAt } from './rule';

export function plansInOrder(maybePlans: readonly (Plan | undefined)[]): Plan | undefined {
  const plans = withoutEmpty(maybePlans);
  return plans.length > 1 ? withEvaluator(evaluateInOrder, { kind: 'inOrder', plans }) : plans[0];
}

export function inOrder(steps: readonly PrintedPlan[]): PrintedPlan {
  return (place) => plansInOrder(steps.map((step) => planAt(step, place)));
}

interface Branches {
  /** The parsed expression. */
  readonly tree: object;
  readonly values?: unknown;
  readonly ifTrue?: PrintedPlan;
  readonly otherwise?: PrintedPlan;
}

export function when(source: string, { tree, values, ...branches }: Branches): PrintedPlan {
  return (place) => {
    const [ifTrue, otherwise] = [planAt(branches.ifTrue, place), planAt(branches.otherwise, place)];
    const rule = { options: { values }, definition: {} };
    const holds = conditionOf(compileTree(tree as Node, source, expressionScope(rule, contextAt(place))), true);
    return (ifTrue ?? otherwise) && withEvaluator(evaluateCondition, { kind: 'condition', holds, ifTrue, otherwise });
  };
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
