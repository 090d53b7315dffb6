// What clients and observers learn from a pipe, besides its own error.
import type { Limits } from '../../core/settings';
import { isObject } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import type { ValidationEvent } from '../../graphql/options';
import type { PipeCheck } from './pipe-check';
import type { PipedCall } from './piped-calls';

const pipeErrors = new WeakSet<object>();

export function isPipeError(error: unknown): boolean {
  return isObject(error) && pipeErrors.has(error);
}

/** GraphQL copies `extensions` from what a resolver throws. They are not enumerable, so filters serialise nothing new. */
export function addViolations(error: unknown, { refusals }: PipeCheck, { maxViolations }: Limits): void {
  if (!(error instanceof Error)) return;
  pipeErrors.add(error);
  const { truncated: _earlier, ...own } = (Reflect.get(error, 'extensions') ?? {}) as Record<string, unknown>;
  const violations = refusals.slice(0, maxViolations).map(({ violation }) => violation);
  // An application that lists violations itself has clients that read its list.
  if ('violations' in own && !ownLists.has(own.violations as object)) return;
  ownLists.add(violations);
  const value = { ...own, violations, ...(refusals.length > maxViolations && { truncated: true }) };
  Reflect.defineProperty(error, 'extensions', { value, configurable: true, writable: true });
}

/** An `exceptionFactory` may return the same error each time. */
const ownLists = new WeakSet<object>();

interface Ending {
  readonly thrown: { readonly error: unknown } | undefined;
  readonly startedAt: number;
  /** Undefined outside GraphQL. */
  readonly call: PipedCall | undefined;
  readonly target: Class;
  readonly limits: Limits;
}

export function eventOf(check: PipeCheck, { thrown, startedAt, call, target, limits }: Ending): ValidationEvent {
  const lists = [
    ['error', check.refusals],
    ['warning', check.warnings],
    ['report', check.reports],
  ] as const;
  const violations = lists.flatMap(([severity, found]) =>
    found
      .slice(0, limits.maxViolations)
      .map(({ violation, rule }) => ({ ...violation, path: [...violation.path], severity, rule })),
  );
  const crashes = thrown && !check.isRefused ? [thrown.error] : check.crashes;
  const ofValid =
    crashes.length > 0 ? 'failed' : violations.some(({ severity }) => severity === 'report') ? 'reported' : 'passed';
  const operation = call?.call.info.operation;
  return {
    coordinate: call?.field.coordinate ?? target.name,
    outcome: check.isRefused ? 'refused' : ofValid,
    violations,
    truncated: lists.some(([, { length }]) => length > limits.maxViolations),
    error: crashes[0],
    isDryRun: operation?.directives?.some(({ name }) => name.value === 'dryRun') === true,
    durationMs: performance.now() - startedAt,
    operationName: operation?.name?.value,
    context: call?.call.context,
  };
}
