import { defaultFieldResolver } from 'graphql';
import { attachedTo, type Guard, type Resolver, type ResolverKey, type Wrapper } from '../schema/attached';
import type { Field } from '../schema/inputs';
import { beginCall, Call, callOf } from './call';
import { realArguments } from './graphql-jit';
import type { SchemaValidator } from './schema-validator';
import { serverRequestOf, validatorFor } from './server-request';
import { runStages } from './stages';
import { outermostWrapper, wrapField } from './wrap';

export interface GuardedField {
  readonly field: Field;
  readonly coordinate: string;
  /** The fallback validator, for requests that do not come through a server's plugin. */
  readonly validator: SchemaValidator;
  readonly fieldResolver: Resolver | undefined;
  /** True if a server's plugin guards the field. */
  readonly isPerServer: boolean;
  readonly defers: (key: ResolverKey) => boolean;
}

interface FieldGuard extends Guard {
  validator: SchemaValidator;
}

/**
 * Returns the earlier guards that stay inside the new one. Those of an earlier server on the same schema switch to the
 * new validator.
 */
function takeOverEarlierGuards({ field, validator }: GuardedField, key: ResolverKey): Guard[] {
  const replaced = outermostWrapper(field, key);
  const inner = attachedTo(field).wrappers?.filter((one) => one !== replaced && one.key === key) ?? [];
  const guards = inner.flatMap(({ guard }) => guard ?? []) as FieldGuard[];
  for (const guard of guards)
    if (guard.isPerServer && guard.validator.schema === validator.schema) guard.validator = validator;
  return guards;
}

/** Puts the stages in front of a field's `resolve` or `subscribe`. A subscription passes a `run` that adds to them. */
export function guardFunction(target: GuardedField, key: ResolverKey, run = runStages): Wrapper {
  const { field, coordinate, validator, isPerServer, defers } = target;
  // Stays deferred if the replaced wrapper was, since the framework's hook will now run this wrapper's check.
  const isDeferred = defers(key) || outermostWrapper(field, key)?.guard?.isDeferred === true;
  const guard = { validator, isPerServer, isDeferred, supersedes: takeOverEarlierGuards(target, key) };
  const fallback = (key === 'resolve' && target.fieldResolver) || defaultFieldResolver;
  return wrapField(field, key, (original = fallback) => guarded(original, guard, coordinate, run), guard);
}

function guarded(resolver: Resolver, guard: FieldGuard, coordinate: string, run: typeof runStages): Resolver {
  return (source, args: unknown, context, info) => {
    if (callOf(info)?.guard?.supersedes.includes(guard)) return resolver(source, args, context, info);
    const request = serverRequestOf(context);
    if (request) request.hasReachedGuard = true;
    const validator = validatorFor(guard.validator, request);
    const check = validator.checks.get(coordinate) ?? validator.noCheck;
    return run(
      beginCall(new Call(guard, validator, check, source, realArguments(args, info), context, info)),
      resolver,
    );
  };
}
