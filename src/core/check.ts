import type { Groups } from './groups';
import type { Path } from './path';
import type { MaybePromise, UserValue } from './value-type';

/** What is wrong with a value. */
export interface Failure {
  readonly code: string;
  /** The options that the message needs. Never the rejected value: it may be a password. */
  readonly params?: Readonly<Record<string, unknown>>;
  /** Picks the message `CODE:variant` instead of `CODE`. */
  readonly variant?: string;
  /** The finished text, for a code without a message. It is never expanded as a template. */
  readonly message?: string;
  /** The violation's path below the checked value: `['address']` or `'items[0].name'`. */
  readonly path?: Path | string;
  /** Reports at this path of the object that owns the value, instead of at the value. */
  readonly sibling?: Path | string;
}

/** Asks the engine to validate the owning object again, under other groups. */
export interface Revalidation {
  readonly groups: Groups;
}

/** What a check may know about the request. */
export interface CheckTools<Context = UserValue> {
  /** The GraphQL context, or the `context` given to `validate`. */
  readonly context: Context;
  /** The field's arguments, or the value given to `validate`. */
  readonly root: UserValue;
  /** Aborts when the time for async rules is up. */
  readonly signal: AbortSignal;
  /** The time by the server's `clock`, read once for each validation. */
  readonly now: Date;
  /** The IANA name that the option `timeZone` gives for this request. Undefined stands for UTC. */
  readonly timeZone?: string;
  /** In a type with `stored`, the record that the object updates, or null for a new one. */
  readonly stored?: UserValue;
  /** Loads one record through a batched lookup, or null. Only a `deferred` rule may call it. */
  readonly lookup: (name: string, key: unknown) => Promise<UserValue>;
}

/** A function that a rule names: a `callback` returns findings, and the one of `choice` returns the choices. */
export type Callback<Value = UserValue, Context = UserValue> = (
  value: Value,
  tools: CheckTools<Context> & { readonly parent: UserValue },
) => MaybePromise<unknown>;

/** A frozen failure for a check to reuse, so that the engine renders its message only once. */
export function fixedFailure(code: string, params?: Failure['params'], variant?: string): Failure {
  return Object.freeze({ code, variant, params: params && Object.freeze(params) });
}
