import { defaultFieldResolver, GraphQLObjectType } from 'graphql';
import { DeclarationError } from '../../core/problem';
import type { Resolver } from '../schema/attached';
import type { Field } from '../schema/inputs';
import type { Call } from './call';
import { forbidden } from './errors';
import { guardFunction, type GuardedField } from './guard';
import { openStreams } from './open-streams';
import { runStages, transformArguments } from './stages';
import { then } from '../../core/then';
import { outermostWrapper } from './wrap';

/**
 * graphql-middleware wraps `subscribe` only on a field that has no `resolve`. A `resolve` that we have added would
 * therefore keep graphql-shield from refusing the stream, so it stays out of every copy that is made of the field.
 */
function hideAddedResolver(field: Field, type: GraphQLObjectType): void {
  // Hides the resolver from an object spread, as in graphql-middleware.
  Object.defineProperty(field, 'resolve', { enumerable: false });
  // Hides the resolver from `mergeSchemas`, which skips one of this name.
  Object.defineProperty(field.resolve, 'name', { value: 'defaultFieldResolver' });
  // Hides the resolver from `mapSchema` and `extendSchema`.
  const toConfig = (): ReturnType<GraphQLObjectType['toConfig']> => {
    const config = GraphQLObjectType.prototype.toConfig.call(type);
    for (const one of Object.values(type.getFields())) {
      const isHidden = !Object.keys(one).includes('resolve') && outermostWrapper(one, 'resolve');
      if (isHidden) delete config.fields[one.name]?.resolve;
    }
    return config;
  };
  Object.defineProperty(type, 'toConfig', { value: toConfig, configurable: true, writable: true });
  if (!type.toConfig().fields[field.name]?.resolve) return;
  const cause = 'With this version of graphql, a copy of the schema could hide the subscription from access checks.';
  throw new DeclarationError([
    { coordinate: `${type.name}.${field.name}`, cause, mend: 'Give the field a `resolve`.' },
  ]);
}

function openStream(call: Call, subscribe: Resolver): unknown {
  return then(runStages(call, subscribe), (stream) => openStreams.add(stream, call));
}

/**
 * An event's arguments were checked when its stream opened, so only the transforms and the skipping are applied again.
 */
function resolveEvent(needsStream: boolean): typeof runStages {
  return (call, resolver) => {
    const isEvent = openStreams.takeEvent(call);
    if (!isEvent && !needsStream) return runStages(call, resolver);
    transformArguments(call);
    if (!call.isReportOnly) {
      if (!isEvent) throw forbidden(call.info);
      if (call.transformFailure) throw call.transformFailure.error;
      call.advice = openStreams.adviceFor(call);
    }
    return resolver(call.source, call.resolverArgs, call.context, call.info);
  };
}

/** Refuses before the stream opens. `resolve` is guarded too, because over HTTP it is all that a server calls. */
export function guardSubscription(target: GuardedField, type: GraphQLObjectType): void {
  const { field, defers } = target;
  const subscribe = guardFunction(target, 'subscribe', openStream);
  // If a framework checks access only in `subscribe`, a call without a stream is unauthorised, so no lookup may run.
  const needsStream =
    subscribe.guard?.isDeferred && !defers('resolve') && !outermostWrapper(field, 'resolve')?.guard?.isDeferred;
  const resolve = guardFunction(target, 'resolve', resolveEvent(needsStream === true));
  const hasOwnResolver = resolve.original !== undefined && resolve.original !== defaultFieldResolver;
  if (subscribe.original && !hasOwnResolver) hideAddedResolver(field, type);
}
