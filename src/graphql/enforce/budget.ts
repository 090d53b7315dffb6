import type { Limits } from '../../core/settings';
import type { Violation } from '../../core/violation';

/** What one request has reported so far. */
export interface Spending {
  violationCount: number;
}

/** A path holds keys that the client chose. A violation counts once more for each of these lengths of it. */
const LONG_PATH = 1000;

/** How many violations the next field of a request may report. */
export function allowance(spending: Spending | undefined, limits: Limits): number {
  return Math.max(0, Math.min(limits.maxViolations, limits.maxViolationsPerRequest - (spending?.violationCount ?? 0)));
}

/** The violations that fit the request's budget, so that aliases cannot multiply the answer. */
export function spend(spending: Spending, found: readonly Violation[], limits: Limits): Violation[] {
  return found.slice(0, limits.maxViolations).filter(({ propertyPath }) => {
    if (spending.violationCount >= limits.maxViolationsPerRequest) return false;
    spending.violationCount += 1 + Math.floor(propertyPath.length / LONG_PATH);
    return true;
  });
}
