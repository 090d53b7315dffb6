import { isPromiseLike, type MaybePromise } from '../../core/value-type';

/** Stays synchronous for a value that is no promise. */
export function then<T, U>(value: MaybePromise<T>, next: (resolved: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromiseLike(value) ? (value as PromiseLike<T>).then(next) : next(value);
}
