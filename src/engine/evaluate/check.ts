import type { CheckTools } from '../../core/check';
import { hasCondition, receivesOf } from '../../core/rule';
import { changesPrimitives, readerOf, type Reader } from '../../values/read';
import type { CheckPlan, Shortcut } from '../plan/plan';
import { preparedFor } from '../plan/prepare';
import { Owner } from '../run/owner';
import { DeferredCheck, type CheckCaller } from './deferred-check';
import type { Evaluate, Evaluation } from './evaluate';
import { findingsReader } from './findings';

export type Check = (value: unknown, prepared: unknown, tools: CheckTools, parent: unknown, owner?: Owner) => unknown;

/**
 * Resolves a bound that may name a sibling. A sibling without a finite number gives NaN, which fails every comparison.
 */
function boundOf(bound: number | string, parent: unknown): number {
  const number = typeof bound === 'number' ? bound : (parent as Record<string, unknown> | undefined)?.[bound];
  return typeof bound === 'number' || Number.isFinite(number) ? (number as number) : NaN;
}

/** Calls `otherwise` only for a value that fails the shortcut. Pattern shortcuts pay off only in generated code. */
export function afterShortcut(shortcut: Shortcut | undefined, otherwise: Evaluate, readsSiblings = false): Evaluate {
  if (!shortcut || shortcut.kind === 'pattern') return otherwise;
  if (shortcut.kind === 'present')
    return (value, owner, run, depth) =>
      value !== null && value !== undefined ? undefined : otherwise(value, owner, run, depth);
  if (shortcut.kind === 'among') {
    const values = new Set(shortcut.values);
    return (value, owner, run, depth) => (values.has(value) ? undefined : otherwise(value, owner, run, depth));
  }
  if (shortcut.kind !== 'number') {
    const { minLength, maxLength } = shortcut;
    const isText = shortcut.kind === 'text';
    return (value, owner, run, depth) => {
      const length = (isText ? typeof value === 'string' : Array.isArray(value)) ? (value as string).length : -1;
      return length >= minLength && length <= maxLength ? undefined : otherwise(value, owner, run, depth);
    };
  }
  const { min, max, includesMin, includesMax } = shortcut;
  return (value, owner, run, depth) => {
    const parent = readsSiblings ? owner.object : undefined;
    const passes =
      typeof value === 'number' &&
      (includesMin ? value >= boundOf(min, parent) : value > boundOf(min, parent)) &&
      (includesMax ? value <= boundOf(max, parent) : value < boundOf(max, parent));
    return passes ? undefined : otherwise(value, owner, run, depth);
  };
}

/** How a value is converted for its check. `read` applies only to objects, unless `readsPrimitives` is set. */
export interface Reading {
  readonly read?: Reader;
  readonly readsPrimitives?: boolean;
}

export function readingOf({ rule, context }: CheckPlan): Reading {
  return { read: readerOf(context.meaning, receivesOf(rule)), readsPrimitives: changesPrimitives(context.meaning) };
}

export function callerOf(plan: CheckPlan, evaluation: Evaluation): CheckCaller {
  const { rule, deferredUntil } = plan;
  const { read, readsPrimitives } = readingOf(plan);
  const prepared = preparedFor(plan);
  const check = rule.definition.check as Check;
  const getsOwner = hasCondition(rule) || rule.definition.readsRecord;
  const call: CheckCaller['call'] = (value, owner, tools) => {
    const given = read && (readsPrimitives || typeof value === 'object') ? read(value) : value;
    return getsOwner ? check(given, prepared, tools, owner.object, owner) : check(given, prepared, tools, owner.object);
  };
  return { call, outcomeOf: findingsReader(plan, evaluation), deferredUntil };
}

export function evaluateCheck(plan: CheckPlan, evaluation: Evaluation, caller = callerOf(plan, evaluation)): Evaluate {
  const { call, outcomeOf, deferredUntil } = caller;
  const skipsAbsent = plan.skips !== 'nothing';
  const skipsNull = plan.skips === 'nullAndAbsent';
  return afterShortcut(plan.shortcut, (value, owner, run, depth) => {
    if (value === undefined ? skipsAbsent : value === null && skipsNull) return undefined;
    if (deferredUntil) return [new DeferredCheck(caller, value, owner, run, depth, undefined)];
    const found = call(value, owner, run);
    return found === undefined ? undefined : outcomeOf(found, value, owner, run, depth);
  });
}
