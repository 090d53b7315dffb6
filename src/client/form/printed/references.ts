import type { BoundRule, Rule } from '../../../core/definition';
import type { Path } from '../../../core/path';
import { typesOfShape } from '../../../core/shape';
import { evaluateCheck } from '../../../engine/evaluate/check';
import { passAll, type Evaluate, type Evaluation } from '../../../engine/evaluate/evaluate';
import { evaluateAfterSiblings } from '../../../engine/evaluate/fields';
import { evaluateRule } from '../../../engine/evaluate/oversized';
import { evaluateReferring } from '../../../engine/evaluate/references';
import { evaluateElements, evaluateTypeTest } from '../../../engine/evaluate/structure';
import type { PlanningContext } from '../../../engine/plan/context';
import type { ExpressionRead } from '../../../engine/plan/expression-reads';
import type { CheckPlan, ReferringPlan, RulePlanner } from '../../../engine/plan/plan';
import { planWithOptions } from '../../../engine/plan/rules';
import { withoutRedundant } from '../../../engine/run/redundant-issues';
import { contextAt, needOwners } from './meanings';
import { planAt, withEvaluator, type PrintedPlan } from './place';
import { boundRule } from './rule';

export function afterSiblings(paths: readonly Path[], printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, place);
    return inner && withEvaluator(evaluateAfterSiblings, { kind: 'afterSiblings', paths, inner });
  };
}

export function unlessOversized(sharedReads: readonly ExpressionRead[], printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, place);
    needOwners(place.form);
    return inner && withEvaluator(evaluateRule, { kind: 'rule', sharedReads, inner });
  };
}

/** The rule is planned for each value, once its options are known. It has no nested rules, so it needs no planner. */
function evaluateWithoutPlanner(plan: ReferringPlan, { maxDepth }: Evaluation): Evaluate {
  const resolved = (rule: BoundRule, context: PlanningContext): unknown =>
    planWithOptions(rule, context, {} as RulePlanner);
  const evaluation = {
    maxDepth,
    planner: { resolved },
    of(inner) {
      if (inner?.kind === 'elements') return evaluateElements(inner, evaluation);
      if (inner?.kind === 'typeTest') return evaluateTypeTest(inner, evaluation);
      return inner ? evaluateCheck(inner as CheckPlan, evaluation) : passAll;
    },
  } as Evaluation;
  return evaluateReferring(plan, evaluation);
}

export function referring(declared: Rule, mayBeAbsent = false): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const [bound, own] = [boundRule(declared), contextAt(place)];
    const options = {
      ...bound.options,
      ...Object.fromEntries([...bound.refs.keys()].map((name) => [name, undefined])),
    };
    const types = typesOfShape(own.shape);
    const context = { ...own, referenced: bound.refs, types, readTypes: types, mayBeAbsent };
    place.form.withoutRedundant = withoutRedundant;
    return withEvaluator(evaluateWithoutPlanner, { kind: 'referring', rule: { ...bound, options }, context });
  };
}
