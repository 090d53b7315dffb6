import type { MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import { LimitError } from '../../engine/run/limit-errors';
import { Run } from '../../engine/run/run';
import { allowance, withinBudget } from './budget';
import type { Call } from './call';
import { clientError } from './errors';
import { existingExecutionOf } from './execution';
import { VALID, type Failed, type Verdict } from './verdict';

export function failure(error: unknown, { info }: Call): Failed {
  const isClients = error instanceof LimitError;
  return { kind: 'failed', error: isClients ? clientError(error.message, { code: error.code }, info) : error };
}

/** The rules stage. It throws nothing: a rule that crashes gives a verdict too. */
export function runRules(call: Call): MaybePromise<Verdict> {
  const { check, args, context, info, transformFailure } = call;
  const { rules, validator } = check;
  if (transformFailure) return transformFailure;
  if (!rules) return VALID;
  const { engine } = validator;
  const budget = allowance(existingExecutionOf(info), engine.limits);
  const run = new Run(engine, args, context, budget, () => call.execution.sessionOf(validator));
  try {
    const outcome = rules(run);
    if (outcome === undefined) return VALID;
    const verdictOf = (found: Violation[]): Verdict =>
      found.length === 0 ? VALID : withinBudget(call.execution, found, run.stopped, engine.limits);
    const found = engine.finish(outcome, run, validator.localeOf(context));
    return Array.isArray(found) ? verdictOf(found) : found.then(verdictOf, (error: unknown) => failure(error, call));
  } catch (error) {
    return failure(error, call);
  }
}
