import { defaultFieldResolver, type GraphQLResolveInfo } from 'graphql';
import type { MaybePromise } from '../../core/value-type';
import type { FieldCall } from '../options';
import { attach, attachedTo, type Resolver, type ResolverKey, type Wrapper } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { forbidden } from './errors';
import { withErrorsAsData } from './errors-as-data';
import { checkField } from './preflight';
import { serverRequestOf } from './request';
import type { FieldCheck, SchemaValidator, Verdict } from './schema-validator';
import { then } from './then';
import { transformArguments } from './transform-arguments';

/** What our wrapper leaves on `info`, which GraphQL makes anew for each call of a field, for the code further in. */
interface CallState {
  readonly validator: SchemaValidator;
  /** The field's earlier wrappers. This check includes theirs, so they let the call pass. */
  readonly supersedes: readonly Wrapper[];
  /** The check, if it was left to `runDeferredCheck`. */
  readonly deferred?: () => MaybePromise<Verdict>;
}

const CALL_STATE = Symbol('graphql-verdict');

type Info = GraphQLResolveInfo & { [CALL_STATE]?: CallState };

export function validatorOfCall(info: Info): SchemaValidator | undefined {
  return info[CALL_STATE]?.validator;
}

/**
 * Runs the check that a deferring wrapper has stored for this call, on the arguments as GraphQL coerced them.
 * Gives undefined if there is none. It runs again each time, so that a retry cannot get past a refusal.
 */
export function runDeferredCheck(info: Info): MaybePromise<Verdict> | undefined {
  return info[CALL_STATE]?.deferred?.();
}

/** Puts `runDeferredCheck` before a resolver. The resolver keeps its own arguments, which a framework may have mapped. */
export function afterDeferredCheck(resolver: Resolver): Resolver {
  return (source, args, context, info) =>
    then(runDeferredCheck(info), (verdict) =>
      verdict && 'result' in verdict ? verdict.result : resolver(source, args, context, info),
    );
}

/** Our wrapper, if the field's function is one with nothing around it. */
export function outermostWrapper(field: Field, key: ResolverKey): Wrapper | undefined {
  return attachedTo(field).wrappers?.find(({ resolver }) => resolver === field[key]);
}

/** Wraps a field's function. An outermost wrapper of ours is replaced, so that applying twice adds no layer. */
export function wrapField(
  field: Field,
  key: ResolverKey,
  wrap: (original: Resolver | undefined) => Resolver,
  isDeferred = false,
): Wrapper {
  const replaced = outermostWrapper(field, key);
  const original = replaced ? replaced.original : field[key];
  const wrapper = { key, resolver: wrap(original), original, isDeferred };
  const others = attachedTo(field).wrappers?.filter((one) => one !== replaced) ?? [];
  attach(field, { wrappers: [...others, wrapper] });
  field[key] = wrapper.resolver;
  return wrapper;
}

export interface FieldGuard {
  readonly field: Field;
  readonly coordinate: string;
  readonly validator: SchemaValidator;
  readonly defers: (key: ResolverKey) => boolean;
}

interface GuardHooks {
  /** True for a call that needs no check. */
  readonly skips?: (call: FieldCall) => boolean;
  /** Gets what the field's own function gave. */
  readonly onResult?: (result: unknown, call: FieldCall) => unknown;
}

export function guardFunction(
  { field, coordinate, validator: own, defers }: FieldGuard,
  key: ResolverKey,
  hooks?: GuardHooks,
): Wrapper {
  const supersedes = attachedTo(field).wrappers ?? [];
  // A framework's hook that ran the replaced wrapper's check will run this one's.
  const isDeferred = defers(key) || outermostWrapper(field, key)?.isDeferred === true;
  const fallback = (key === 'resolve' && own.options.fieldResolver) || defaultFieldResolver;
  const ownCheck = own.checks.get(coordinate);
  const ownState: CallState = { validator: own, supersedes };

  const wrap = (resolver: Resolver = fallback): Resolver => {
    const resolve = (call: FieldCall): unknown => {
      const result = resolver(call.source, call.args, call.context, call.info);
      return hooks?.onResult ? hooks.onResult(result, call) : result;
    };
    const proceed = (verdict: Verdict): unknown => {
      if ('result' in verdict) return verdict.result;
      if (!validatorOfCall(verdict.info)?.options.onViolations) return resolve(verdict);
      // The resolver may throw a `violationError`.
      return withErrorsAsData(
        verdict,
        () => resolve(verdict),
        (result) => result,
      );
    };
    const judge = (
      validator: SchemaValidator,
      check: FieldCheck | undefined,
      call: FieldCall,
    ): MaybePromise<Verdict> => {
      const verdict = checkField(validator, check, call);
      return key === 'subscribe' ? then(verdict, (settled) => requireStream(settled, call.info)) : verdict;
    };
    return (source, args: unknown, context, info: Info): unknown => {
      if (info[CALL_STATE]?.supersedes.includes(wrapper)) return proceed({ source, args, context, info });
      const request = serverRequestOf(context);
      const validator = request?.enforces && request.validator.schema === own.schema ? request.validator : own;
      info[CALL_STATE] = validator === own ? ownState : { validator, supersedes };
      const check = validator === own ? ownCheck : validator.checks.get(coordinate);
      // Before the check, which may be deferred: a framework inside this wrapper must map the transformed values.
      const call = { source, args: transformArguments(check, args, info), context, info };
      if (hooks?.skips?.(call)) return proceed(call);
      if (!isDeferred) {
        const verdict = judge(validator, check, call);
        const goesStraightOn = verdict === call && !hooks && !validator.options.onViolations;
        return goesStraightOn ? resolver(source, call.args, context, info) : then(verdict, proceed);
      }
      info[CALL_STATE] = {
        validator,
        supersedes,
        deferred: (): MaybePromise<Verdict> => judge(validator, check, call),
      };
      return proceed(call);
    };
  };
  const wrapper = wrapField(field, key, wrap, isDeferred);
  return wrapper;
}

/** No result can stand for a stream. */
function requireStream(verdict: Verdict, info: GraphQLResolveInfo): Verdict {
  if ('result' in verdict) throw forbidden(info);
  return verdict;
}
