// Evaluates the plans that test a value's type, or traverse a list or free-form JSON.
import { isPlainObject, ownEntry, typeOf } from '../../core/value-type';
import { typesWhenRead } from '../../values/read';
import type { CollectionPlan, DepthLimitPlan, ElementsPlan, TypeTestPlan } from '../plan/plan';
import { join, prefix, type Outcome } from '../run/outcome';
import { tooDeep, wrongType, type Evaluate, type Evaluation } from './evaluate';

export function evaluateTypeTest({ types, readAs, declaredBy, inner }: TypeTestPlan, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(inner);
  const readsPrimitives = readAs?.read !== undefined;
  return (value, owner, run, depth) => {
    if (value === null || value === undefined) return evaluate(value, owner, run, depth);
    const found =
      readAs && (readsPrimitives || typeof value === 'object') ? typesWhenRead(value, readAs) : typeOf(value);
    return (found & types) !== 0 ? evaluate(value, owner, run, depth) : wrongType(types, value, run, declaredBy);
  };
}

export function evaluateElements({ inner }: ElementsPlan, evaluation: Evaluation): Evaluate {
  const [evaluate, { maxDepth }] = [evaluation.of(inner), evaluation];
  return (value, owner, run, depth) => {
    if (value === null || value === undefined) return undefined;
    if (depth >= maxDepth) return tooDeep(run);
    const list = value as readonly unknown[];
    let outcome: Outcome;
    for (let index = 0; index < list.length; index++) {
      const found = evaluate(list[index], owner, run, depth + 1);
      if (found === undefined) continue;
      outcome = join(outcome, prefix(found, 'key', index));
      if (run.stopped) break;
    }
    return outcome;
  };
}

export function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || !(Array.isArray(value) || isPlainObject(value))) return false;
  return levels <= 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, levels - 1));
}

export function evaluateDepthLimit({ inner }: DepthLimitPlan, evaluation: Evaluation): Evaluate {
  const [evaluate, { maxDepth }] = [evaluation.of(inner), evaluation];
  return (value, owner, run, depth) =>
    nestsDeeperThan(value, maxDepth - depth) ? tooDeep(run) : evaluate(value, owner, run, depth);
}

export function evaluateCollection(
  { rule, members, allowsExtraFields }: CollectionPlan,
  evaluation: Evaluation,
): Evaluate {
  const listed = [...members].map(([key, { isRequired, plan }]) => ({
    key,
    isRequired,
    evaluate: evaluation.of(plan),
  }));
  return (value, owner, run, depth) => {
    if (value === null || value === undefined) return undefined;
    if (depth >= evaluation.maxDepth) return tooDeep(run);
    const object = value as Record<string, unknown>;
    let outcome: Outcome;
    for (const { key, isRequired, evaluate } of listed) {
      const member = ownEntry(object, key);
      if (member === undefined && !isRequired) continue;
      const found =
        member === undefined
          ? [run.issue(rule, { code: 'MISSING_FIELD' }, undefined)]
          : evaluate(member, owner, run, depth + 1);
      if (found) outcome = join(outcome, prefix(found, 'key', key));
      if (run.stopped) return outcome;
    }
    for (const key of allowsExtraFields ? [] : Object.keys(object)) {
      if (members.has(key) || object[key] === undefined) continue;
      outcome = join(outcome, prefix([run.issue(rule, { code: 'NO_SUCH_FIELD' }, object[key])], 'key', key));
      if (run.stopped) break;
    }
    return outcome;
  };
}
