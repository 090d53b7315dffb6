// Turns the result of a field's checks into its response, whether a rule refused the input or a resolver did.
import type { MaybePromise } from '../../core/value-type';
import type { Resolver } from '../schema/attached';
import type { Call } from './call';
import { attempt, then } from '../../core/then';
import { refusalBeyondBudget } from './error-budget';
import { observe } from './observer';
import { passOnAdvice } from './warnings';
import { answerWith, type Decision, type Invalid, type Refusal, type Verdict } from './verdict';

/** The errors from `violationError` about which `onViolations` has not been asked yet. */
export const raisedErrors = new WeakMap<object, Invalid>();

/** A subscription must return a stream, and the response to a dry run must not look like a success. */
function mayAnswerWithData(call: Call): boolean {
  return !call.isRootSubscription && !call.isDryRun;
}

/** Whether to call `onViolations`. A spent budget leaves no violations, and an empty list would read as a success. */
export function asksOnViolations(call: Call, verdict: Verdict): verdict is Invalid {
  const hasViolations = verdict.kind === 'invalid' && verdict.violations.length > 0;
  return hasViolations && call.check.validator.options.onViolations !== undefined && mayAnswerWithData(call);
}

function askOnViolations(call: Call, { violations, truncated }: Invalid, error: unknown): MaybePromise<Refusal> {
  return attempt(
    // `onViolations` gets a copy, so that the error keeps its violations if the hook returns undefined.
    () => call.check.validator.options.onViolations?.([...violations], { ...call.toFieldCall(), truncated }),
    (result): Refusal => ({ error, result }),
    (thrown) => ({ error: thrown }),
  );
}

export function refuses(call: Call, { kind }: Verdict): boolean {
  return kind === 'denied' || (kind !== 'valid' && !call.isReportOnly);
}

/** The decision stage. With `allowsData: false`, a refusal is always an error. */
export function decide(call: Call, verdict: Verdict, allowsData = true): MaybePromise<Decision> {
  observe(call, verdict);
  if (call.isReportOnly && !refuses(call, verdict)) return undefined;
  if ('advice' in verdict && verdict.advice) passOnAdvice(call, verdict.advice);
  if (verdict.kind === 'valid') return undefined;
  const mayBeData = verdict.kind === 'denied' ? verdict.isSilent : asksOnViolations(call, verdict);
  const unreported = mayBeData ? undefined : refusalBeyondBudget(call);
  if (unreported) return unreported;
  switch (verdict.kind) {
    case 'failed':
      return { error: verdict.error };
    case 'denied':
      return {
        error: verdict.error,
        ...(verdict.isSilent && allowsData && mayAnswerWithData(call) && { result: null }),
      };
    case 'invalid': {
      const error = call.check.validator.errorFor(verdict, call);
      return allowsData && asksOnViolations(call, verdict) ? askOnViolations(call, verdict, error) : { error };
    }
  }
}

/** The resolver stage. A `violationError` that the resolver throws or returns goes to `onViolations`, as a rule's does. */
export function callResolver(call: Call, resolver: Resolver): unknown {
  const { source, resolverArgs: args, context, info, check } = call;
  if (!check.validator.options.onViolations) return resolver(source, args, context, info);
  const recover = (error: unknown): unknown => {
    const verdict = raisedErrors.get(error as object);
    if (!verdict || !asksOnViolations(call, verdict)) throw error;
    raisedErrors.delete(error as object);
    return then(askOnViolations(call, verdict, error), answerWith);
  };
  return attempt(
    () => resolver(source, args, context, info),
    (result) => (raisedErrors.has(result as object) ? recover(result) : result),
    recover,
  );
}
