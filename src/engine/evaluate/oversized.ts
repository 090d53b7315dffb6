// Keeps a list or string that exceeds its maximum size away from the most expensive rules.
import { isOversized } from '../../core/oversize';
import type { Plan, RulePlan, TogetherPlan } from '../plan/plan';
import { mayCallLookupOrCallback, sizeBoundsIn } from '../plan/size-bounds';
import { isError, join, type Item, type Link } from '../run/outcome';
import { lazily, passAll, type Evaluate, type Evaluation } from './evaluate';

/** An `Evaluation` that can also handle oversized values. */
export interface BoundedEvaluation extends Evaluation {
  /** An evaluation that skips every lookup and callback. */
  readonly forOversized: Evaluation;
  /** Like `of`, but leaves the plans inside this one to `inner`. */
  around(plan: Plan, inner: Evaluation): Evaluate;
}

/** Skips lookups and callbacks for the `oversized` elements, at any list depth. Other elements get all their rules. */
function sparing(oversized: ReadonlySet<unknown>, usual: BoundedEvaluation): Evaluation {
  const ofElement = (plan: Plan | undefined): Evaluate => {
    const [restricted, whole] = [usual.forOversized.of(plan), of(plan)];
    return (value, owner, run, depth) => (oversized.has(value) ? restricted : whole)(value, owner, run, depth);
  };
  const of = (plan: Plan | undefined): Evaluate =>
    plan ? usual.around(plan, plan.kind === 'elements' ? { ...evaluation, of: ofElement } : evaluation) : passAll;
  const evaluation: Evaluation = {
    planner: usual.planner,
    maxDepth: usual.maxDepth,
    of,
    optimised: of,
    ofType: (target) => usual.ofType(target),
    chosen: (...choice) => usual.chosen(...choice),
  };
  return evaluation;
}

/** The oversized values among the value itself and its elements. */
function oversizedIn(found: readonly Item[]): unknown[] {
  const isElement = (link: Link | undefined): boolean =>
    !link || (typeof link.key === 'number' && isElement(link.next));
  return found.flatMap((item) =>
    isError(item) && isOversized(item.value, item.failure) && isElement(item.link) ? [item.value] : [],
  );
}

/** Runs the size limits before the other rules, but reports in the order of declaration. */
export function evaluateBoundsFirst(
  { plans, mayOverlap }: TogetherPlan,
  evaluation: Evaluation,
  usual: BoundedEvaluation,
): Evaluate {
  const steps = plans
    .map((plan, position) => ({
      plan,
      position,
      hasBound: sizeBoundsIn(plan).length > 0,
      mayCall: mayCallLookupOrCallback(plan),
      evaluate: evaluation.of(plan),
      whenOversized: lazily(() => usual.forOversized.of(plan)),
    }))
    .sort((one, other) => Number(other.hasBound) - Number(one.hasBound) || Number(one.mayCall) - Number(other.mayCall));
  return (value, owner, run, depth) => {
    let byPosition: Item[][] | undefined;
    let oversized: Set<unknown> | undefined;
    for (const step of steps) {
      let { evaluate } = step;
      if (oversized && step.mayCall)
        evaluate = oversized.has(value) ? step.whenOversized.evaluate : sparing(oversized, usual).of(step.plan);
      const found = evaluate(value, owner, run, depth);
      if (found === undefined) continue;
      (byPosition ??= [])[step.position] = found;
      if (mayOverlap) run.mayHaveRedundantIssues = true;
      if (run.stopped) break;
      if (step.hasBound) for (const one of oversizedIn(found)) (oversized ??= new Set()).add(one);
    }
    return byPosition?.reduce(join);
  };
}

/** For generated code: whether a string or list, or its elements `level` lists down, are at most `length` long. */
export function isWithinLength(value: unknown, level: number, length: number): boolean {
  if (value === null || value === undefined) return true;
  if (level === 0) return (value as string).length <= length;
  return !Array.isArray(value) || value.every((element) => isWithinLength(element, level - 1, length));
}

/** Skips a rule that would read an oversized value from outside its element. */
export function evaluateRule({ inner, sharedReads }: RulePlan, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(inner);
  if (!sharedReads) return evaluate;
  return (value, owner, run, depth) =>
    owner.readsOversized(sharedReads, run.root) ? undefined : evaluate(value, owner, run, depth);
}
