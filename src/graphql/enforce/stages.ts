import type { GraphQLResolveInfo } from 'graphql';
import type { MaybePromise } from '../../core/value-type';
import type { Resolver } from '../schema/attached';
import { checkAccess } from './access';
import { callOf, type Call } from './call';
import { callResolver, decide } from './decision';
import { isReportOnly } from './observer';
import { failure, runRules } from './rules';
import { then } from '../../core/then';
import { answerWith, type Decision, type Verdict } from './verdict';
import { argumentsAhead, decideWithWholeMutation, enterDryRun } from './whole-mutation';

/**
 * Runs the stages of a call: transforms, access checks, rules, decision, resolver. It stays synchronous until a stage
 * returns a promise.
 */
export function runStages(call: Call, resolver: Resolver): unknown {
  transformArguments(call);
  if (!call.guard?.isDeferred)
    return then(checkAndDecide(call), (refusal) => (refusal ? answerWith(refusal) : callResolver(call, resolver)));
  // Here `resolver` is a framework's function. It checks access, and then has the other stages run through `resume`.
  call.resume = (): MaybePromise<Decision> => checkAndDecide(call);
  return call.isDryRun ? enterDryRun(call, () => callResolver(call, resolver)) : callResolver(call, resolver);
}

function checkAndDecide(call: Call): MaybePromise<Decision> {
  if (call.isCheckedAsWhole) return decideWithWholeMutation(call, { transformArguments, checkAccessAndRules });
  return then(checkAccessAndRules(call), (verdict) => decide(call, verdict));
}

function checkAccessAndRules(call: Call): MaybePromise<Verdict> {
  return then(checkAccess(call), (denial) => denial ?? runRules(call));
}

export function transformArguments(call: Call): void {
  const { coordinate, transform, limitRepeats, validator } = call.check;
  try {
    call.isReportOnly = isReportOnly(validator.options, coordinate, call.context) && !call.isDryRun;
    // The limit is checked before the transforms, which are the first work that a request's aliases multiply.
    limitRepeats(call.info, call.sentArgs);
    if (transform) call.args = argumentsAhead(call) ?? transform(call.sentArgs);
  } catch (error) {
    call.transformFailure = failure(error, call);
  }
}

/**
 * For a framework to call after its access checks. Gives undefined if the resolver may run.
 * The rules run again each time, so that a retry cannot get past a refusal.
 */
export function runDeferredCheck(info: GraphQLResolveInfo): MaybePromise<Decision> {
  return callOf(info)?.resume?.();
}

/** Puts `runDeferredCheck` before a resolver. The resolver keeps its own arguments, which a framework may have mapped. */
export function afterDeferredCheck(resolver: Resolver): Resolver {
  return (source, args: unknown, context, info) => {
    const call = callOf(info);
    if (!call?.resume) return resolver(source, args, context, info);
    return then(call.resume(), (refusal) =>
      refusal
        ? answerWith(refusal)
        : callResolver(call, () => resolver(source, call.withoutSkipped(args), context, info)),
    );
  };
}
