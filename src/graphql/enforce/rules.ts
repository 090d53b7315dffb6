import { attempt, then } from '../../core/then';
import type { MaybePromise } from '../../core/value-type';
import {
  NOTHING_FOUND,
  type CheckResult,
  type Listed,
  type Subject,
  type ViolationKind,
} from '../../engine/passes/result';
import { LimitError } from '../../engine/run/limit-errors';
import type { Session } from '../../engine/run/session';
import { allowance, withinBudget } from './budget';
import type { Call } from './call';
import { clientError } from './errors';
import { existingExecutionOf, type Execution } from './execution';
import { VALID, type Failed, type Verdict } from './verdict';

/** Gives the engine a call's arguments, and its share of the request's limits. */
class CallSubject implements Subject {
  readonly value: unknown;
  readonly context: unknown;

  constructor(private readonly call: Call) {
    this.value = call.args;
    this.context = call.context;
  }

  locale(): string | undefined {
    return this.call.check.validator.localeOf(this.context);
  }

  allowance(kind: ViolationKind): number {
    const counter = existingExecutionOf(this.call.info) && this.execution.counterOf(kind);
    return allowance(counter, this.call.check.validator.engine.limits);
  }

  sessionOf(engine: object): Session {
    return this.execution.sessionOf(engine);
  }

  /** Converts the engine's result, dropping the violations that exceed the request's budget. */
  verdictOf(result: CheckResult | undefined): Verdict {
    if (!result) return VALID;
    const { limits } = this.call.check.validator.engine;
    const spend = (kind: ViolationKind): Listed => {
      const { violations, truncated } = result[kind];
      return violations.length > 0
        ? withinBudget(this.execution.counterOf(kind), violations, truncated, limits)
        : result[kind];
    };
    const skipped = spend('skipped');
    const listed = skipped.violations.length < result.skipped.violations.length && new Set(skipped.violations);
    const skippedElements = listed
      ? result.skippedElements.map(({ path, violations }) => ({
          path,
          violations: violations.filter((one) => listed.has(one)),
        }))
      : result.skippedElements;
    const advice = { ...result, warning: spend('warning'), report: spend('report'), skipped, skippedElements };
    return result.error.violations.length > 0
      ? { kind: 'invalid', ...spend('error'), advice }
      : { kind: 'valid', advice };
  }

  private get execution(): Execution {
    const { execution, isReportOnly } = this.call;
    return isReportOnly ? execution.reportOnly : execution;
  }
}

export function failure(error: unknown, { info }: Call): Failed {
  const isClients = error instanceof LimitError;
  return { kind: 'failed', error: isClients ? clientError(error.message, { code: error.code }, info) : error };
}

function verdictOfRules(call: Call): MaybePromise<Verdict> {
  const { check, transformFailure, args } = call;
  const { rules } = check;
  if (transformFailure && (rules?.mayRefuse !== false || check.transform)) return transformFailure;
  // Not even a limit may refuse a field that has only warnings and reports.
  if (transformFailure)
    return { kind: 'valid', advice: { ...NOTHING_FOUND, value: args, crashes: [transformFailure.error] } };
  if (!rules) return VALID;
  const subject = new CallSubject(call);
  return attempt(
    () => rules.check(subject),
    (result) => subject.verdictOf(result),
    (error) => failure(error, call),
  );
}

/** The rules stage. It never throws: a rule that crashes gives a `failed` result. */
export function runRules(call: Call): MaybePromise<Verdict> {
  if (!call.check.validator.options.onValidated) return verdictOfRules(call);
  const start = performance.now();
  return then(verdictOfRules(call), (verdict) => {
    call.durationMs = performance.now() - start;
    return verdict;
  });
}
