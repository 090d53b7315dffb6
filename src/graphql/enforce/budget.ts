import type { Limits } from '../../core/settings';
import type { Violation } from '../../core/violation';
import type { Invalid } from './verdict';

/** What one request has reported so far. */
export interface ViolationCounter {
  violationCount: number;
}

/** A client can make a path long, through the keys of a JSON value. Each such stretch counts as one more violation. */
const LONG_PATH = 1000;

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
): Invalid {
  const violations = found.slice(0, limits.maxViolations).filter(({ propertyPath }) => {
    if (counter.violationCount >= limits.maxViolationsPerRequest) return false;
    counter.violationCount += 1 + Math.floor(propertyPath.length / LONG_PATH);
    return true;
  });
  return { kind: 'invalid', violations, truncated: isCutAlready || violations.length < found.length };
}
