import { OperationTypeNode, type GraphQLError } from 'graphql';
import { isPromiseLike, type MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { FieldCall, ValidationOptions } from '../options';
import { isViolationsError } from './errors';
import { executionOf, existingExecutionOf, isDryRun } from './request';
import { then } from './then';

/** Notes that `onViolations` may give a result in the place of this error. */
export function markReplaceable(
  error: GraphQLError,
  violations: Violation[],
  { onViolations }: ValidationOptions,
  request: Pick<FieldCall, 'context' | 'info'>,
): void {
  const { info } = request;
  // A spent budget leaves no violations, and an empty list of errors would read as a success.
  if (!onViolations || violations.length === 0) return;
  const opensStream = info.operation.operation === OperationTypeNode.SUBSCRIPTION && !info.path.prev;
  if (opensStream || isDryRun(info)) return;
  // The handler gets a copy, so that the error is whole if it declines.
  (executionOf(request).replaceable ??= new Map()).set(error, (call: FieldCall) => onViolations([...violations], call));
}

/** Removes the mark, so that the handler is asked at most once however many wrappers the error passes. */
export function takeHandler(error: unknown, { info }: FieldCall): ((call: FieldCall) => unknown) | undefined {
  const replaceable = existingExecutionOf(info)?.replaceable;
  const handler = replaceable?.get(error);
  replaceable?.delete(error);
  return handler;
}

/** Runs a check or a resolver. If it fails with an error that `onViolations` replaces, that result goes to `use`. */
export function withErrorsAsData<T>(
  call: FieldCall,
  run: () => MaybePromise<T>,
  use: (result: unknown) => T,
): MaybePromise<T> {
  const recover = (error: unknown): MaybePromise<T> =>
    then(takeHandler(error, call)?.(call), (result) => {
      if (result === undefined) throw error;
      return use(result);
    });
  // GraphQL takes a returned error as a thrown one.
  const inspect = (value: T): MaybePromise<T> => (isViolationsError(value) ? recover(value) : value);
  let outcome: MaybePromise<T>;
  try {
    outcome = run();
  } catch (error) {
    return recover(error);
  }
  return isPromiseLike(outcome) ? Promise.resolve(outcome as PromiseLike<T>).then(inspect, recover) : inspect(outcome);
}
