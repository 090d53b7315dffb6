// Drops the results of rules that read what a form cannot know: a value that GraphQL would refuse, or the server's time
// zone.
import { isPlainObject } from '../../core/value-type';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import type { Plan } from '../../engine/plan/plan';

/** Stands in the place of a value that GraphQL would refuse. */
export const REFUSED = Symbol();

/** The recursion limit that protects the stack. Validation stops sooner, at the server's `maxDepth`. */
export const DEEPEST_WALK = 256;

/** Whether the plan that is running has read something unknown. Plans run synchronously, so one flag serves all. */
let hasReadUnknown = false;

export function readUnknown(): undefined {
  hasReadUnknown = true;
}

/** Replaces each `REFUSED` with a getter that returns undefined and records the read. */
export function watchRefused(holder: unknown, depth = 0): void {
  if (depth > DEEPEST_WALK || (!Array.isArray(holder) && !isPlainObject(holder))) return;
  for (const [key, value] of Object.entries(holder)) {
    if (value === REFUSED) Object.defineProperty(holder, key, { get: readUnknown });
    else watchRefused(value, depth + 1);
  }
}

/**
 * Drops a plan's findings if it read an unknown value. `fields` and `elements` only pass values on, so they are exempt.
 */
export function unlessMisled({ kind }: Pick<Plan, 'kind'>, evaluate: Evaluate): Evaluate {
  return (...at) => {
    const outer = hasReadUnknown;
    hasReadUnknown = false;
    const found = evaluate(...at);
    const isMisled = (hasReadUnknown as boolean) && kind !== 'fields' && kind !== 'elements';
    hasReadUnknown = outer;
    return isMisled ? undefined : found;
  };
}
