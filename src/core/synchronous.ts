import { isPromiseLike } from './value-type';

/** Ignores the rejection of a promise that nobody will await, since an unhandled one would end the process. */
export function abandon(value: unknown): void {
  if (isPromiseLike(value)) value.then(undefined, () => undefined);
}

/** Returns the result of a user's function, and throws if it is a promise. `subject` names the function. */
export function synchronous<Result>(result: Result, subject: string): Result {
  if (!isPromiseLike(result)) return result;
  abandon(result);
  throw new TypeError(`${subject} must be synchronous, but gave a promise.`);
}
