import type { CheckResult, Listed } from '../../engine/passes/result';

/** What the rules found besides errors: warnings, reports and skipped elements. */
export type Advice = Omit<CheckResult, 'error'>;

interface Valid {
  readonly kind: 'valid';
  readonly advice?: Advice;
}

export interface Invalid extends Listed {
  readonly kind: 'invalid';
  readonly advice?: Advice;
}

/** An access check threw or refused. With `isSilent` it asks for null instead of the error. */
interface Denied {
  readonly kind: 'denied';
  readonly error: unknown;
  readonly isSilent?: boolean;
}

/** A rule or a transform threw, so nobody knows whether the input is valid. */
export interface Failed {
  readonly kind: 'failed';
  readonly error: unknown;
}

/** What the access checks and the rules found for one call. `decide` says what becomes of it. */
export type Verdict = Valid | Invalid | Denied | Failed;

export const VALID: Verdict = { kind: 'valid' };

/** Lets the call go on although its rules have not run, so `onValidated` is not told. */
export const UNCHECKED: Verdict = { kind: 'valid' };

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
