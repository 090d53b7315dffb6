// Reads what a check returns: failures, rules for a part of the value, other groups, or a promise of those.
import type { Failure, Revalidation } from '../../core/check';
import type { BoundRule, Delegation } from '../../core/definition';
import { parsePath, type Path } from '../../core/path';
import { isPromiseLike, isRecord } from '../../core/value-type';
import { atPart } from '../plan/context';
import type { CheckPlan } from '../plan/plan';
import {
  atOwner,
  below,
  join,
  joinAt,
  whenResolved,
  type Item,
  type Link,
  type Outcome,
  type WordingMemo,
} from '../run/outcome';
import { NO_OWNER, Owner } from '../run/owner';
import { Run } from '../run/run';
import { tooDeep, type Evaluate, type Evaluation } from './evaluate';

export type FindingsReader = (findings: unknown, value: unknown, owner: Owner, run: Run, depth: number) => Outcome;

function toPath(path: Path | string | undefined): Path {
  return typeof path === 'string' ? parsePath(path) : (path ?? []);
}

function hidesOthers(code: string): boolean {
  return code === 'INVALID_TYPE' || code === 'TOO_DEEP';
}

/** Whether a failure becomes one issue at the checked value, and hides no other issue. */
function isOrdinaryFailure(found: Partial<Failure> | null): boolean {
  const code = found?.code;
  return typeof code === 'string' && !hidesOthers(code) && found?.path === undefined && found?.sibling === undefined;
}

export function report(failure: Failure, rule: BoundRule, value: unknown, run: Run): Item[] {
  const { code, path, sibling } = failure;
  if (hidesOthers(code)) run.mayHaveRedundantIssues = true;
  if (path === undefined && sibling === undefined) return [run.issue(rule, failure, value)];
  const items = below(toPath(sibling ?? path), [run.issue(rule, failure, undefined)]);
  return sibling === undefined ? items : atOwner(items, run);
}

function delegating({ value, constraints, path }: Delegation, plan: CheckPlan, evaluation: Evaluation): Evaluate {
  return (_value, owner, run, depth) => {
    if (depth >= evaluation.maxDepth) return tooDeep(run);
    const late = evaluation.planner.late(constraints, plan.rule, atPart(plan.context));
    const found = evaluation.of(late)(value, owner, run, depth + 1);
    return found && below(toPath(path), found);
  };
}

function revalidating({ groups }: Revalidation, { rule, context }: CheckPlan, evaluation: Evaluation): Evaluate {
  const { type, scope } = context;
  if (!type) throw new TypeError(`"${rule.definition.name}" returned groups, but there is no object to validate.`);
  const steps = evaluation.planner.knownSteps(groups);
  const key = JSON.stringify([type.key, steps, scope.bail]);
  return (_value, { sent: object, outer = NO_OWNER }, run, depth) => {
    if (!run.visit(object, key)) return undefined;
    const evaluate = evaluation.chosen(type, key, (planner) => planner.object(type, steps, scope.bail));
    const found = evaluate(object, outer, run, depth);
    return found && atOwner(found, run);
  };
}

function followUp(found: unknown, plan: CheckPlan, evaluation: Evaluation): Evaluate {
  if (isRecord(found) && 'constraints' in found) return delegating(found as unknown as Delegation, plan, evaluation);
  if (isRecord(found) && 'groups' in found) return revalidating(found as unknown as Revalidation, plan, evaluation);
  const came = isRecord(found) ? 'an object without a code' : `a ${typeof found}`;
  throw new TypeError(
    `The check of "${plan.rule.definition.name}" returned ${came}. Return { code }, a list of those, or undefined.`,
  );
}

export function findingsReader(plan: CheckPlan, evaluation: Evaluation): FindingsReader {
  const read: FindingsReader = (found, value, owner, run, depth) => {
    if (found === undefined || found === null) return undefined;
    const isFailure = typeof (found as Partial<Failure>).code === 'string';
    return isFailure ? report(found as Failure, plan.rule, value, run) : readRare(found, value, owner, run, depth);
  };
  const readRare: FindingsReader = (found, value, owner, run, depth) => {
    if (isPromiseLike(found)) return whenResolved(run, found, (resolved) => read(resolved, value, owner, run, depth));
    if (!Array.isArray(found)) return followUp(found, plan, evaluation)(value, owner, run, depth);
    let outcome: Outcome;
    for (const one of found) {
      const items = read(one, value, owner, run, depth);
      if (items) outcome = join(outcome, items);
      if (run.stopped) break;
    }
    return outcome;
  };
  return read;
}

/**
 * Appends a check's findings at `link` to `earlier`. Returns undefined if the findings hold no issue or pending work.
 */
type FindingsAdder = (
  earlier: Outcome,
  findings: unknown,
  link: Link | undefined,
  ...at: Parameters<Evaluate>
) => Outcome;

/** For generated code, which knows the path of its check. */
export function findingsAdder(plan: CheckPlan, evaluation: Evaluation): FindingsAdder {
  const read = findingsReader(plan, evaluation);
  const memo: WordingMemo = { last: undefined };
  return (earlier, findings, link, value, owner, run, depth) => {
    if (!isOrdinaryFailure(findings as Partial<Failure> | null)) {
      const items = read(findings, value, owner, run, depth);
      return items && joinAt(earlier, items, link);
    }
    const issue = run.issue(plan.rule, findings as Failure, value, link, memo);
    if (earlier === undefined) return [issue];
    earlier.push(issue);
    return earlier;
  };
}
