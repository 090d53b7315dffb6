// Keeps a list or a text that has broken its upper bound from the rules that would cost the most.
import { isOversized } from '../../core/oversize';
import type { RulePlan, TogetherPlan } from '../plan/plan';
import { mayCallLookupOrCallback, sizeBoundsIn } from '../plan/size-bounds';
import { isError, join, type Item } from '../run/outcome';
import { lazily, type Evaluate, type Evaluation } from './evaluate';

/** Runs the bounds first, and reports in the order of declaration. `restricted` runs the rest on an oversized value. */
export function evaluateBoundsFirst(
  { plans, mayOverlap }: TogetherPlan,
  evaluation: Evaluation,
  restricted: () => Evaluation,
): Evaluate {
  const steps = plans
    .map((plan, position) => ({
      position,
      hasBound: sizeBoundsIn(plan).length > 0,
      mayCall: mayCallLookupOrCallback(plan),
      evaluate: evaluation.of(plan),
      whenOversized: lazily(() => restricted().of(plan)),
    }))
    .sort((one, other) => Number(other.hasBound) - Number(one.hasBound) || Number(one.mayCall) - Number(other.mayCall));
  return (value, owner, run, depth) => {
    let byPosition: Item[][] | undefined;
    let isOver = false;
    for (const step of steps) {
      const found: Item[] | undefined = (isOver ? step.whenOversized : step).evaluate(value, owner, run, depth);
      if (found === undefined) continue;
      (byPosition ??= [])[step.position] = found;
      if (mayOverlap) run.mayHaveRedundantIssues = true;
      if (run.stopped) break;
      isOver ||= step.hasBound && found.some((item) => isError(item) && !item.link && isOversized(value, item.failure));
    }
    return byPosition?.reduce(join);
  };
}

/** Skips a rule that would read an oversized value from outside its element. */
export function evaluateRule({ inner, sharedReads }: RulePlan, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(inner);
  if (!sharedReads) return evaluate;
  return (value, owner, run, depth) =>
    owner.readsOversized(sharedReads, run.root) ? undefined : evaluate(value, owner, run, depth);
}
