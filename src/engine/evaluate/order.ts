// Evaluates the plans that decide which other plans run on the same value, and in what order.
import type { Rule } from '../../core/definition';
import { readPath } from '../../core/path';
import { textsOf } from '../../values/read';
import type { AlternativesPlan, ConditionPlan, InOrderPlan, SwitchPlan, TogetherPlan } from '../plan/plan';
import { atOwner, below, isError, isIssue, join, later, type Item, type Outcome } from '../run/outcome';
import type { Evaluate, Evaluation } from './evaluate';

export function evaluateTogether({ plans, mayOverlap }: TogetherPlan, evaluation: Evaluation): Evaluate {
  const all = plans.map((plan) => evaluation.of(plan));
  return (value, owner, run, depth) => {
    let outcome: Outcome;
    for (let index = 0; index < all.length; index++) {
      const found = (all[index] as Evaluate)(value, owner, run, depth);
      if (found === undefined) continue;
      outcome = join(outcome, found);
      if (mayOverlap) run.mayHaveRedundantIssues = true;
      if (run.stopped) break;
    }
    return outcome;
  };
}

/** Runs `rest` and appends its outcome to `found`, unless `found` holds an error or pending work that ends in one. */
export function unlessFailed(found: Item[], rest: Evaluate, ...at: Parameters<Evaluate>): Item[] {
  if (found.some(isError) || at[2].stopped) return found;
  if (found.every(isIssue)) return join(found, rest(...at) ?? []);
  return later(at[2], async (settle) => {
    const issues = await settle(found);
    if (issues?.some(isError) || at[2].stopped) return issues;
    return issues ? issues.concat((await settle(rest(...at))) ?? []) : settle(rest(...at));
  });
}

export function evaluateInOrder({ plans }: InOrderPlan, evaluation: Evaluation): Evaluate {
  return plans
    .map((plan) => evaluation.of(plan))
    .reduceRight((rest, first) => (value, owner, run, depth) => {
      const found = first(value, owner, run, depth);
      return found ? unlessFailed(found, rest, value, owner, run, depth) : rest(value, owner, run, depth);
    });
}

export function evaluateCondition(plan: ConditionPlan, evaluation: Evaluation): Evaluate {
  const { holds } = plan;
  const [ifTrue, otherwise] = [evaluation.of(plan.ifTrue), evaluation.of(plan.otherwise)];
  return (value, owner, run, depth) => (holds(value, owner, run) ? ifTrue : otherwise)(value, owner, run, depth);
}

export function evaluateAlternatives({ rule, plans, mayAdvise }: AlternativesPlan, evaluation: Evaluation): Evaluate {
  const refuse: Evaluate = (value, _owner, run) => [run.issue(rule, { code: 'AT_LEAST_ONE_OF' }, value)];
  return plans
    .map((plan) => evaluation.of(plan))
    .reduceRight<Evaluate>(
      (next, alternative) => (value, owner, run, depth) => {
        const trial = run.trial(mayAdvise ? run.maxViolations : 0);
        const found = alternative(value, owner, trial, depth);
        if (found === undefined) return undefined;
        if (found.some(isError)) return next(value, owner, run, depth);
        if (found.every(isIssue)) return found;
        return later(run, async (settle) => {
          const issues = await settle(found, trial);
          return issues?.some(isError) ? settle(next(value, owner, run, depth)) : issues;
        });
      },
      refuse,
    );
}

export function evaluateSwitch({ rule, context, path, cases, registry }: SwitchPlan, evaluation: Evaluation): Evaluate {
  const meaning = context.ownerMeaning.at(path);
  const written = new Map([...cases].map(([name, plan]) => [name, evaluation.of(plan)]));
  const registered = new WeakMap<readonly Rule[], Evaluate>();
  const caseOf = (name: string): Evaluate | undefined => {
    const rules = written.has(name) ? undefined : registry?.get(name);
    if (!rules) return written.get(name);
    if (!registered.has(rules)) registered.set(rules, evaluation.of(evaluation.planner.late(rules, rule, context)));
    return registered.get(rules);
  };
  return (value, owner, run, depth) => {
    const chosen = readPath(owner.object, path);
    if (chosen === null || chosen === undefined) return undefined;
    const evaluate = textsOf(chosen, meaning).map(caseOf).find(Boolean);
    if (evaluate) return evaluate(value, owner, run, depth);
    return atOwner(below(path, [run.issue(rule, { code: 'NO_SUCH_CHOICE' }, chosen)]), run);
  };
}
