import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLResolveInfo } from 'graphql';
import type { MaybePromise } from '../core/value-type';
import { requests, type Application } from './application';
import type { Field } from './inputs';
import type { FieldCall } from './options';
import { isDryRun, isRootMutation, preflight } from './preflight';

type Resolver = GraphQLFieldResolver<unknown, unknown>;

const ADMITTED_ARGS = Symbol('admitted arguments');
const ADMITTED_BY = Symbol('admitted by');

/** Other tools may have wrapped an earlier wrapper of ours. The mark tells it that its work is done. */
type MarkedInfo = GraphQLResolveInfo & { [ADMITTED_ARGS]?: unknown; [ADMITTED_BY]?: Application };

/** Our wrappers, with the resolver that each replaced. */
const originals = new WeakMap<Resolver, Resolver | undefined>();

/** By context, the subscriptions that were admitted when their stream opened. */
const openStreams = new WeakMap<object, WeakSet<object>>();

export function admittedBy(info: GraphQLResolveInfo): Application | undefined {
  return (info as MarkedInfo)[ADMITTED_BY];
}

function streamsOf(context: unknown): WeakSet<object> {
  const key = typeof context === 'object' && context !== null ? context : openStreams;
  let streams = openStreams.get(key);
  if (!streams) openStreams.set(key, (streams = new WeakSet()));
  return streams;
}

function admit(application: Application, coordinate: string, call: FieldCall): MaybePromise<boolean> {
  const guard = application.guards.get(coordinate);
  if (!guard) return true;
  const { atomic = false } = application.options;
  if ((atomic || application.allowsDryRun) && isRootMutation(call.info) && (atomic || isDryRun(call.info))) {
    // A later field is validated again at its turn, because the fields before it may have taken what it needs.
    return preflight(application, call).then((isFirst) => isFirst || !guard.step || application.admit(guard, call));
  }
  return !guard.step || application.admit(guard, call);
}

function guarded(home: Application, coordinate: string, resolver: Resolver): Resolver {
  return (source, args: unknown, context, info: MarkedInfo) => {
    if (info[ADMITTED_ARGS] === args) return resolver(source, args, context, info);
    // Two servers may share one schema object, each with its own options.
    const serving = requests.get(context as object)?.application;
    const application = serving?.schema === info.schema ? serving : home;
    const proceed = (isAdmitted: boolean): unknown => {
      if (!isAdmitted) return null;
      info[ADMITTED_ARGS] = args;
      info[ADMITTED_BY] = application;
      return resolver(source, args, context, info);
    };
    const admitted = admit(application, coordinate, { source, args, context, info });
    return typeof admitted === 'boolean' ? proceed(admitted) : admitted.then(proceed);
  };
}

function replace(
  field: Field,
  key: 'resolve' | 'subscribe',
  fallback: Resolver,
  wrap: (resolver: Resolver) => Resolver,
): void {
  const current = field[key];
  const original = current && originals.has(current) ? originals.get(current) : current;
  const wrapper = wrap(original ?? fallback);
  originals.set(wrapper, original);
  field[key] = wrapper;
}

export function guardField(field: Field, coordinate: string, application: Application): void {
  const fallback = application.options.fieldResolver ?? defaultFieldResolver;
  replace(field, 'resolve', fallback, (resolver) => guarded(application, coordinate, resolver));
}

/** Refuses before the stream opens. `resolve` is guarded too, because over HTTP it is all that a server calls. */
export function guardSubscription(field: Field, coordinate: string, application: Application): void {
  replace(field, 'subscribe', defaultFieldResolver, (subscribe) =>
    guarded(application, coordinate, (source, args, context, info) => {
      streamsOf(context).add(info.operation);
      return subscribe(source, args, context, info);
    }),
  );
  replace(field, 'resolve', application.options.fieldResolver ?? defaultFieldResolver, (resolver) => {
    const checked = guarded(application, coordinate, resolver);
    return (source, args, context, info): unknown => {
      const isEvent = info.path.prev === undefined && streamsOf(context).has(info.operation);
      return (isEvent ? resolver : checked)(source, args, context, info);
    };
  });
}
