import type { CheckTools } from '../../core/check';
import { hasCondition, receivesOf } from '../../core/rule';
import { isPromiseLike } from '../../core/value-type';
import { changesPrimitives, readerOf, type Reader } from '../../values/read';
import type { CheckPlan, Shortcut } from '../plan/plan';
import { later, type Settled } from '../run/outcome';
import { Owner } from '../run/owner';
import type { Evaluate, Evaluation } from './evaluate';
import { findingsReader, type FindingsReader } from './findings';

export type Check = (value: unknown, prepared: unknown, tools: CheckTools, parent: unknown, owner?: Owner) => unknown;

/** Undefined for a pattern, whose shortcut pays only in generated code. */
export function shortcutTest(
  shortcut: Shortcut | undefined,
): ((value: unknown, parent: unknown) => boolean) | undefined {
  if (!shortcut || shortcut.kind === 'pattern') return undefined;
  if (shortcut.kind !== 'number') {
    const { kind, minLength, maxLength } = shortcut;
    return kind === 'text'
      ? (value): boolean => typeof value === 'string' && value.length >= minLength && value.length <= maxLength
      : (value): boolean => Array.isArray(value) && value.length >= minLength && value.length <= maxLength;
  }
  const { includesMin, includesMax } = shortcut;
  const boundOf = (bound: number | string, parent: unknown): number => {
    if (typeof bound === 'number') return bound;
    const sibling = (parent as Record<string, unknown> | undefined)?.[bound];
    return Number.isFinite(sibling) ? (sibling as number) : NaN;
  };
  return (value, parent) => {
    if (typeof value !== 'number') return false;
    const [min, max] = [boundOf(shortcut.min, parent), boundOf(shortcut.max, parent)];
    return (includesMin ? value >= min : value > min) && (includesMax ? value <= max : value < max);
  };
}

/** How a check gets its value: without `read`, as it is. Unless `readsPrimitives`, only objects need the reader. */
export interface Reading {
  readonly read?: Reader;
  readonly readsPrimitives?: boolean;
}

export function readingOf({ rule, context }: CheckPlan): Reading {
  return { read: readerOf(context.meaning, receivesOf(rule)), readsPrimitives: changesPrimitives(context.meaning) };
}

export function evaluateCheck(plan: CheckPlan, evaluation: Evaluation): Evaluate {
  return callingCheck(plan, readingOf(plan), findingsReader(plan, evaluation));
}

/** Takes its readers as arguments, so that a form's bundle has only those that it needs. */
export function callingCheck(plan: CheckPlan, { read, readsPrimitives }: Reading, outcomeOf: FindingsReader): Evaluate {
  const { rule, prepared, skips, deferredUntil } = plan;
  const check = rule.definition.check as Check;
  const surelyPasses = shortcutTest(plan.shortcut);
  const getsOwner = hasCondition(rule);

  const call = (value: unknown, owner: Owner, tools: CheckTools): unknown => {
    const given = read && (readsPrimitives || typeof value === 'object') ? read(value) : value;
    return getsOwner ? check(given, prepared, tools, owner.object, owner) : check(given, prepared, tools, owner.object);
  };
  const defer: Evaluate = (value, owner, run, depth) =>
    later((settle) => {
      const found = call(value, owner, run.deferredTools());
      const goOn = (findings: unknown): Settled => settle(outcomeOf(findings, value, owner, run, depth));
      return isPromiseLike(found) ? found.then(goOn) : goOn(found);
    }, deferredUntil);

  const [skipsAbsent, skipsNull] = [skips !== 'nothing', skips === 'nullAndAbsent'];
  return (value, owner, run, depth) => {
    if (value === undefined ? skipsAbsent : value === null ? skipsNull : surelyPasses?.(value, undefined))
      return undefined;
    if (deferredUntil) return defer(value, owner, run, depth);
    const found = call(value, owner, run);
    return found === undefined ? undefined : outcomeOf(found, value, owner, run, depth);
  };
}
