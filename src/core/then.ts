import { isPromiseLike, type MaybePromise } from './value-type';

/** Calls `next` with the value: at once, unless the value is a promise. */
export function then<T, U>(value: MaybePromise<T>, next: (resolved: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromiseLike(value) ? (value as PromiseLike<T>).then(next) : next(value);
}

/** Like `then`, and `recover` gets whatever `run` throws or rejects with. */
export function attempt<T, U>(
  run: () => MaybePromise<T>,
  next: (resolved: T) => MaybePromise<U>,
  recover: (error: unknown) => MaybePromise<U>,
): MaybePromise<U> {
  let value: MaybePromise<T>;
  try {
    value = run();
  } catch (error) {
    return recover(error);
  }
  return isPromiseLike(value) ? Promise.resolve(value as PromiseLike<T>).then(next, recover) : next(value);
}
