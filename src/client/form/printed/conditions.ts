import type { Evaluate, Evaluation } from '../../../engine/evaluate/evaluate';
import { evaluateCondition } from '../../../engine/evaluate/order';
import { conditionOf, type Test } from '../../../engine/plan/condition';
import type { Plan } from '../../../engine/plan/plan';
import type { Node } from '../../../expression/ast';
import { compileTree, type Evaluate as Expression } from '../../../expression/compile';
import type { ExpressionScope } from '../../../expression/scope';
import { contextAt, needOwners } from './meanings';
import { planAt, withEvaluator, type PrintedPlan } from './place';

interface Branches {
  /** The parsed expression. */
  readonly tree: object;
  readonly values?: ExpressionScope['values'];
  readonly ifTrue?: PrintedPlan;
  readonly otherwise?: PrintedPlan;
}

function branching(
  source: string,
  branches: Branches,
  testOf: (expression: Expression) => Test,
  variables?: readonly string[],
): PrintedPlan {
  return (place) => {
    const [ifTrue, otherwise] = [planAt(branches.ifTrue, place), planAt(branches.otherwise, place)];
    const { meaning, ownerMeaning, fieldShapes } = contextAt(place);
    const scope = { self: ownerMeaning, value: meaning, fieldShapes, values: branches.values, variables };
    const holds = testOf(compileTree(branches.tree as Node, source, scope));
    return (ifTrue ?? otherwise) && withEvaluator(evaluateCondition, { kind: 'condition', holds, ifTrue, otherwise });
  };
}

export function when(source: string, branches: Branches): PrintedPlan {
  return branching(
    source,
    branches,
    (expression) =>
      (value, { object }) =>
        expression(object, value, undefined),
  );
}

/** For a condition that reads these of `parent` and `args`. */
export function whenSurroundings(names: readonly string[], source: string, branches: Branches): PrintedPlan {
  return withSurroundings(
    names,
    branching(source, branches, (expression) => conditionOf(expression, true), names),
  );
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
