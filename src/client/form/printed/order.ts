import type { Rule } from '../../../core/definition';
import type { Path } from '../../../core/path';
import type { Evaluate, Evaluation } from '../../../engine/evaluate/evaluate';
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
import { contextAt, needOwners } from './meanings';
import { planAt, withEvaluator, type PrintedPlan } from './place';
import { boundRule } from './rule';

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
  /** Whether it reads `parent` or `args`. */
  readonly readsSurroundings?: boolean;
  readonly ifTrue?: PrintedPlan;
  readonly otherwise?: PrintedPlan;
}

export function when(source: string, { tree, values, readsSurroundings = false, ...branches }: Branches): PrintedPlan {
  return (place) => {
    const [ifTrue, otherwise] = [planAt(branches.ifTrue, place), planAt(branches.otherwise, place)];
    const rule = { options: { values }, definition: {} };
    const holds = conditionOf(compileTree(tree as Node, source, expressionScope(rule, contextAt(place))), readsSurroundings);
    return (ifTrue ?? otherwise) && withEvaluator(evaluateCondition, { kind: 'condition', holds, ifTrue, otherwise });
  };
}

/** For a rule that reads `parent` or `args`. A form for an input type has no arguments, and its root has no parent. */
export function withSurroundings(names: readonly string[], printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const { form } = place;
    const inner = form.isOperation || !names.includes('args') ? planAt(printed, place) : undefined;
    needOwners(form);
    if (!inner || form.isOperation) return inner;
    const evaluator = (_plan: Plan, evaluation: Evaluation): Evaluate => {
      const evaluate = evaluation.of(inner);
      return (value, owner, run, depth) => owner.outer && evaluate(value, owner, run, depth);
    };
    return withEvaluator(evaluator, { kind: 'condition' });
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
