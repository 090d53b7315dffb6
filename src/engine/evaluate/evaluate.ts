import type { BoundRule } from '../../core/definition';
import { typeNames, type TypeSet } from '../../core/value-type';
import type { Plan, TypePlan } from '../plan/plan';
import { Planner } from '../plan/planner';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import type { Item, Outcome } from '../run/outcome';
import { Owner } from '../run/owner';
import { Run } from '../run/run';

/** Runs a plan on a value. `depth` counts the objects and lists around the value. */
export type Evaluate = (value: unknown, owner: Owner, run: Run, depth: number) => Outcome;

/** A function that is built at its first call, which keeps start-up fast and lets types be recursive. */
export interface Lazy {
  evaluate: Evaluate;
}

/** The part of the evaluator that the `evaluate…` functions use. */
export interface Evaluation {
  readonly planner: Planner;
  readonly maxDepth: number;
  of(plan: Plan | undefined): Evaluate;
  /** Like `of`, but may generate code. Meant for a plan that will run often. */
  optimised(plan: Plan | undefined): Evaluate;
  ofType(target: TypePlan): Lazy;
  /** Like `optimised`, for a plan that depends on a request. Cached by `subject` and `key` until the cache is full. */
  chosen(subject: object, key: string, plan: (planner: Planner) => Plan | undefined): Evaluate;
}

export const passAll: Evaluate = () => undefined;

export function lazily(make: () => Evaluate): Lazy {
  const lazy: Lazy = { evaluate: (value, owner, run, depth) => (lazy.evaluate = make())(value, owner, run, depth) };
  return lazy;
}

export function wrongType(types: TypeSet, value: unknown, run: Run, rule: BoundRule = BUILT_IN_RULE): Item[] {
  run.mayHaveRedundantIssues = true;
  return [run.issue(rule, { code: 'INVALID_TYPE', params: { type: rule.options.type ?? typeNames(types) } }, value)];
}

export function tooDeep(run: Run): Item[] {
  run.mayHaveRedundantIssues = true;
  const { maxDepth } = run.environment.limits;
  return [run.issue(BUILT_IN_RULE, { code: 'TOO_DEEP', params: { maxDepth } }, undefined)];
}
