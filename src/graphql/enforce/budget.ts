import type { GraphQLResolveInfo } from 'graphql';
import type { Limits } from '../../core/settings';
import { sizeOf } from '../../core/size-of';
import type { Violation } from '../../core/violation';
import type { Listed } from '../../engine/passes/result';
import { executionKeyOf } from './execution';

/** What one request has reported so far. */
export interface ViolationCounter {
  violationCount: number;
}

/** A client can make a path, a bound or a value long, so each run of this many characters counts as a violation. */
const LONG_TEXT = 1000;

/**
 * The budget, in characters, for long response paths and published rules in one response. The last text may exceed it.
 */
const MAX_LONG_TEXTS = 1_000_000;

export function spendOnText(counter: ViolationCounter, length: number): void {
  counter.violationCount += Math.floor(length / LONG_TEXT);
}

const longTextsByExecution = new WeakMap<object, number>();

/** Whether the response has room for one more long text. If so, `measure()` is charged to its budget. */
export function takesLongText(info: GraphQLResolveInfo, measure: () => number): boolean {
  const key = executionKeyOf(info);
  const spent = longTextsByExecution.get(key) ?? 0;
  if (spent < MAX_LONG_TEXTS) longTextsByExecution.set(key, spent + measure());
  return spent < MAX_LONG_TEXTS;
}

/** How many violations the next field of a request may report. */
export function allowance(counter: ViolationCounter | undefined, limits: Limits): number {
  return Math.max(0, Math.min(limits.maxViolations, limits.maxViolationsPerRequest - (counter?.violationCount ?? 0)));
}

/** Keeps the violations that fit the request's budget, so that aliases cannot multiply the answer. */
export function withinBudget(
  counter: ViolationCounter,
  found: readonly Violation[],
  isCutAlready: boolean,
  limits: Limits,
): Listed {
  const violations = found.slice(0, limits.maxViolations).filter(({ propertyPath, message, params, value }) => {
    if (counter.violationCount >= limits.maxViolationsPerRequest) return false;
    counter.violationCount++;
    spendOnText(counter, propertyPath.length + message.length + sizeOf([params, value], MAX_LONG_TEXTS));
    return true;
  });
  return { violations, truncated: isCutAlready || violations.length < found.length };
}
