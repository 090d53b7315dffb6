import type { Violation } from '../../core/violation';

export interface Invalid {
  readonly kind: 'invalid';
  readonly violations: readonly Violation[];
  /** True if a limit has cut the list short. */
  readonly truncated: boolean;
}

/** A rule or a transform threw, so nobody knows whether the input is valid. */
export interface Failed {
  readonly kind: 'failed';
  readonly error: unknown;
}

/** What the access checks and the rules found for one call. `decide` says what becomes of it. */
export type Verdict =
  | { readonly kind: 'valid' }
  | Invalid
  /** An access check threw or refused. With `isSilent` it asks for null instead of the error. */
  | { readonly kind: 'denied'; readonly error: unknown; readonly isSilent?: boolean }
  | Failed;

export const VALID: Verdict = { kind: 'valid' };

/** What a field answers when its resolver may not run: `result` unless that is undefined, and otherwise `error`. */
export interface Refusal {
  readonly error: unknown;
  readonly result?: unknown;
}

/** Undefined lets the resolver run. */
export type Decision = Refusal | undefined;

/** Hands a refusal to GraphQL, as a resolver would. */
export function answerWith({ error, result }: Refusal): unknown {
  if (result === undefined) throw error;
  return result;
}
