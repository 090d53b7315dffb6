// No rule may judge by what a form does not know: a value that GraphQL would refuse, or the server's time zone.
import { isPlainObject } from '../../core/value-type';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import type { Plan } from '../../engine/plan/plan';

/** Stands in the place of a value that GraphQL would refuse. */
export const REFUSED = Symbol();

/** What the stack can take. The engine stops sooner, where the server would. */
export const DEEPEST_WALK = 256;

/** Whether the plan that is running has read something unknown. Plans run synchronously, so one flag serves all. */
let hasReadUnknown = false;

export function readUnknown(): undefined {
  hasReadUnknown = true;
}

/** Turns each `REFUSED` into an undefined that tells when it is read. */
export function watchRefused(holder: unknown, depth = 0): void {
  if (depth > DEEPEST_WALK || (!Array.isArray(holder) && !isPlainObject(holder))) return;
  for (const [key, value] of Object.entries(holder)) {
    if (value === REFUSED) Object.defineProperty(holder, key, { get: readUnknown });
    else watchRefused(value, depth + 1);
  }
}

/** Drops what a plan found after it read something unknown, unless it only hands that to other plans. */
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
