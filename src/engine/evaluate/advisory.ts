// Runs `warning` and `report` rules. Their issues are marked advisory, so that they block no other rule, and their
// exceptions do not fail the run.
import type { BoundRule } from '../../core/definition';
import { isPromiseLike } from '../../core/value-type';
import type { AdvisoryPlan } from '../plan/plan';
import { isIssue, type Issue, type Item, type Pending, type Settled } from '../run/outcome';
import type { Run } from '../run/run';
import type { Evaluate, Evaluation } from './evaluate';

export function noteCrash(error: unknown, run: Run): undefined {
  const { memory } = run.environment;
  // `memory` is absent when the caller asked only for warnings, and that caller should see the exception.
  if (!memory) throw error;
  memory.crashes.push(error);
  return undefined;
}

function markWhenSettled(pending: Pending, rule: BoundRule, run: Run): void {
  const resume = pending.resume.bind(pending);
  const marked = (issues: Issue[] | undefined): Issue[] | undefined => issues && markAdvisory(issues, rule, run);
  pending.resume = (settler): Settled => {
    try {
      const settled = resume(settler);
      return isPromiseLike(settled) ? settled.then(marked, (error: unknown) => noteCrash(error, run)) : marked(settled);
    } catch (error) {
      return noteCrash(error, run);
    }
  };
}

export function markAdvisory<Items extends Item[]>(items: Items, rule: BoundRule, run: Run): Items {
  for (const item of items) {
    if (isIssue(item)) item.advisory = rule;
    else markWhenSettled(item, rule, run);
  }
  return items;
}

export function evaluateAdvisory({ rule, inner }: AdvisoryPlan, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(inner);
  return (value, owner, run, depth) => {
    try {
      const found = evaluate(value, owner, run, depth);
      return found && markAdvisory(found, rule, run);
    } catch (error) {
      return noteCrash(error, run);
    }
  };
}
