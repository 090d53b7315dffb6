/**
 * A result that is known once `ready` has resolved. The keys of one lookup call share that promise, so a thousand of
 * them can be awaited with one callback. To any other code it is an ordinary thenable.
 */
export class Answer<T, Source = never> implements PromiseLike<T> {
  /** `compute` derives this answer's value from `held`, or from the value of `held` if that is another answer. */
  constructor(
    readonly ready: Promise<unknown>,
    private held: unknown,
    private compute: ((source: Source) => T | PromiseLike<T>) | undefined,
  ) {}

  /** Read only after `ready` has resolved. The value is computed once. */
  get value(): T | PromiseLike<T> {
    if (this.compute) {
      this.held = this.compute((this.held instanceof Answer ? this.held.value : this.held) as Source);
      this.compute = undefined;
    }
    return this.held as T;
  }

  /** Like `then`, but without a new promise for each key. This answer's value must not be a thenable. */
  map<U>(next: (value: T) => U | PromiseLike<U>): Answer<U> {
    return new Answer<U, T>(this.ready, this, next) as Answer<U>;
  }

  then<U = T, V = never>(
    onResolved?: ((value: T) => U | PromiseLike<U>) | null,
    onRejected?: ((reason: unknown) => V | PromiseLike<V>) | null,
  ): Promise<U | V> {
    return this.ready.then(() => this.value).then(onResolved, onRejected);
  }
}
