// Implements `onValidated`, and `reportOnly`, under which violations go to `onValidated` and not to the client.
import { coordinateOf, type Model } from '../../core/model';
import { toBoolean } from '../../core/option-rows';
import type { Path } from '../../core/path';
import type { Severity } from '../../core/severity';
import { innermostShape } from '../../core/shape';
import { abandon, synchronous } from '../../core/synchronous';
import type { Listed } from '../../engine/passes/result';
import type { ObservedViolation, ValidationEvent, ValidationOptions } from '../options';
import type { Call } from './call';
import type { SchemaValidator } from './schema-validator';
import { UNCHECKED, type Verdict } from './verdict';

export function isReportOnly({ reportOnly }: ValidationOptions, coordinate: string, context: unknown): boolean {
  if (typeof reportOnly !== 'function') return reportOnly === true;
  return toBoolean(synchronous<unknown>(reportOnly({ coordinate, context }), 'The option `reportOnly`')) === true;
}

/** The coordinate of the innermost argument or input field on the path. It never contains a key that a client chose. */
function coordinateAt(model: Model, coordinate: string, path: Path): string {
  let [typeName, found] = [coordinate as string | undefined, coordinate];
  for (const key of path) {
    if (typeof key === 'number') continue;
    const shape = typeName === undefined ? undefined : model.type(typeName).shapes?.get(key);
    if (typeName === undefined || !shape) break;
    found = coordinateOf(typeName, key);
    const innermost = innermostShape(shape);
    typeName = innermost.kind === 'object' ? innermost.name : undefined;
  }
  return found;
}

/** Copies the violations for `onValidated`, so that the hook cannot change what the client gets. */
export function observed(
  { checker, reading }: SchemaValidator,
  coordinate: string,
  { violations }: Listed,
  severity: Severity,
): ObservedViolation[] {
  return violations.map((violation) => {
    const origin = checker.ruleOf(violation);
    const rule = origin?.owner
      ? coordinateOf(origin.owner, origin.field)
      : coordinateAt(reading.model, coordinate, violation.path);
    const { path, payload } = violation;
    return { ...violation, path: [...path], ...(payload && { payload: { ...payload } }), severity, rule };
  });
}

export function tellObserver(validator: Pick<SchemaValidator, 'options' | 'warnOnce'>, event: ValidationEvent): void {
  const complain = (error: unknown): void =>
    validator.warnOnce('`onValidated` has thrown, so what it was told may be lost.', error);
  try {
    const result: unknown = validator.options.onValidated?.(event);
    if (result !== undefined) abandon(Promise.resolve(result).catch(complain));
  } catch (error) {
    complain(error);
  }
}

function eventOf(call: Call, verdict: Exclude<Verdict, { kind: 'denied' }>): ValidationEvent {
  const { check, info, context, isDryRun, isReportOnly: refusesNothing } = call;
  const { coordinate, validator } = check;
  const advice = verdict.kind === 'failed' ? undefined : verdict.advice;
  const lists: [Listed, Severity][] = verdict.kind === 'invalid' ? [[verdict, 'error']] : [];
  if (advice) lists.push([advice.skipped, 'warning'], [advice.warning, 'warning'], [advice.report, 'report']);
  const crashes = verdict.kind === 'failed' ? [verdict.error] : (advice?.crashes ?? []);
  const hasReports = advice !== undefined && (advice.report.violations.length > 0 || advice.report.truncated);
  const ofValid = crashes.length > 0 ? 'failed' : hasReports ? 'reported' : 'passed';
  return {
    coordinate,
    outcome: verdict.kind !== 'invalid' ? ofValid : refusesNothing ? 'reported' : 'refused',
    violations: lists.flatMap(([listed, severity]) => observed(validator, coordinate, listed, severity)),
    truncated: lists.some(([{ truncated }]) => truncated),
    error: crashes[0],
    isDryRun,
    durationMs: call.durationMs,
    operationName: info.operation.name?.value,
    context,
  };
}

/** Tells `onValidated` of a call whose rules have run. */
export function observe(call: Call, verdict: Verdict): void {
  const { validator, rules, transform, coordinate } = call.check;
  if (verdict.kind === 'denied' || verdict === UNCHECKED) return;
  if (validator.options.onValidated) {
    if (rules ?? transform) tellObserver(validator, eventOf(call, verdict));
  } else if (verdict.kind !== 'failed' && verdict.advice?.crashes.length)
    validator.warnOnce(
      `A warning rule of ${coordinate} has thrown. The call went on without it.`,
      verdict.advice.crashes[0],
    );
}
