// A value that GraphQL would refuse is neither there nor absent, so no rule may judge by it.
import { startsWithPath, type Path } from '../../core/path';
import { isPlainObject } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import type { Plan } from '../../engine/plan/plan';

/** Stands in the place of such a value. */
export const REFUSED = Symbol();

/** What the stack can take. The engine stops sooner, where the server would. */
export const DEEPEST_WALK = 256;

/** Whether the plan that is running has read one. Plans run synchronously, so one flag serves all forms. */
let hasRead = false;

/** Turns each `REFUSED` into an undefined that tells when it is read. */
export function watchRefused(holder: unknown, depth = 0): void {
  if (depth > DEEPEST_WALK || (!Array.isArray(holder) && !isPlainObject(holder))) return;
  for (const [key, value] of Object.entries(holder)) {
    if (value === REFUSED) Object.defineProperty(holder, key, { get: () => void (hasRead = true) });
    else watchRefused(value, depth + 1);
  }
}

/** Drops what a plan found after it read a refused value, unless it only hands the value to other plans. */
export function unlessMisled({ kind }: Pick<Plan, 'kind'>, evaluate: Evaluate): Evaluate {
  const handsOn = kind === 'fields' || kind === 'elements';
  return (...at) => {
    const outer = hasRead;
    hasRead = false;
    const found = evaluate(...at);
    const isMisled = (hasRead as boolean) && !handsOn;
    hasRead = outer;
    return isMisled ? undefined : found;
  };
}

/** What rules say of a refused value, or of a list with a hole in its place, would mislead. */
export function hides({ path: refused }: Violation, path: Path): boolean {
  const isItsList = typeof refused[path.length] === 'number' && refused.length === path.length + 1;
  return refused.length > 0 && (isItsList ? startsWithPath(refused, path) : startsWithPath(path, refused));
}
