// Evaluates the plans that cascade into the rules of a nested type.
import { isObject, isPlainObject, LIST, OBJECT, typeOf } from '../../core/value-type';
import { typeOfInstance } from '../plan/cascade';
import type { NestedPlan, OncePlan, UntypedPlan } from '../plan/plan';
import { join, prefix, type Outcome } from '../run/outcome';
import { tooDeep, wrongType, type Evaluate, type Evaluation, type Lazy } from './evaluate';

export function evaluateNested({ target }: NestedPlan, evaluation: Evaluation): Evaluate {
  const [type, { maxDepth }] = [evaluation.ofType(target), evaluation];
  return (value, owner, run, depth) => {
    if (value === null || value === undefined) return undefined;
    return depth >= maxDepth ? tooDeep(run) : type.evaluate(value, owner, run, depth + 1);
  };
}

export function evaluateOnce({ key, inner }: OncePlan, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(inner);
  return (value, owner, run, depth) => {
    const entered = owner.memo(key, () => new Set<unknown>());
    if (isObject(value) && entered.has(value)) return undefined;
    entered.add(value);
    const found = evaluate(value, owner, run, depth);
    if (found) run.mayHaveRedundantIssues = true;
    return found;
  };
}

export function evaluateUntyped({ declaredType, groups, bail, target }: UntypedPlan, evaluation: Evaluation): Evaluate {
  const { planner, maxDepth } = evaluation;
  const acyclic = target && evaluation.ofType(target);
  const byPrototype = new WeakMap<object, Lazy>();
  const typeOfObject = (object: object): Lazy => {
    const prototype = (isPlainObject(object) ? Object.prototype : Object.getPrototypeOf(object)) as object;
    let type = byPrototype.get(prototype);
    if (!type) {
      type = evaluation.ofType(planner.typePlan(typeOfInstance(planner.model, object, declaredType), groups, bail));
      byPrototype.set(prototype, type);
    }
    return type;
  };

  const evaluate: Evaluate = (value, owner, run, depth) => {
    if (value === null || value === undefined) return undefined;
    if ((typeOf(value) & (OBJECT | LIST)) === 0) return wrongType(OBJECT, value, run);
    const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
    const type = isCollection ? undefined : typeOfObject(value);
    if (type && type !== acyclic && !run.visit(value, type)) return undefined;
    if (depth >= maxDepth) return tooDeep(run);
    if (type) return type.evaluate(value, owner, run, depth + 1);
    let outcome: Outcome;
    for (const [key, element] of value instanceof Map ? value : [...(value as Iterable<unknown>)].entries()) {
      const found = evaluate(element, owner, run, depth + 1);
      if (found) outcome = join(outcome, prefix(found, 'key', typeof key === 'number' ? key : String(key)));
      if (run.stopped) break;
    }
    return outcome;
  };
  return evaluate;
}
