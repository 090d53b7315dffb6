import { isPromiseLike } from './value-type';

/** Lets go of a value that nobody will await. If it is a promise, its rejection would otherwise end the process. */
export function abandon(value: unknown): void {
  if (isPromiseLike(value)) value.then(undefined, () => undefined);
}

/** Hands on what a user's function has returned, unless that is a promise. `subject` names the function. */
export function synchronous<Result>(result: Result, subject: string): Result {
  if (!isPromiseLike(result)) return result;
  abandon(result);
  throw new TypeError(`${subject} must be synchronous, but gave a promise.`);
}
