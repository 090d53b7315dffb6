/**
 * A result that is known once `ready` has resolved. The keys of one lookup call share that promise, so a thousand of
 * them can be awaited with one callback. To any other code it is an ordinary thenable.
 */
export class Answer<T> implements PromiseLike<T> {
  private result: T | undefined = undefined;

  constructor(
    readonly ready: Promise<unknown>,
    private compute: (() => T | PromiseLike<T>) | undefined,
  ) {}

  /** Only after `ready`. It is computed once. */
  get value(): T | PromiseLike<T> {
    if (this.compute) {
      this.result = this.compute() as T;
      this.compute = undefined;
    }
    return this.result as T;
  }

  /** `next` runs with the others of its lookup call, and must not be given a thenable. */
  map<U>(next: (value: T) => U | PromiseLike<U>): Answer<U> {
    return new Answer(this.ready, () => next(this.value as T));
  }

  then<U = T, V = never>(
    onResolved?: ((value: T) => U | PromiseLike<U>) | null,
    onRejected?: ((reason: unknown) => V | PromiseLike<V>) | null,
  ): Promise<U | V> {
    return this.ready.then(() => this.value).then(onResolved, onRejected);
  }
}
