import { defaultFieldResolver, type GraphQLFieldResolver, type GraphQLResolveInfo, type GraphQLSchema } from 'graphql';
import type { MaybePromise } from '../../core/value-type';
import { requests, type Application, type Guard } from './application';
import { forbidden } from './errors';
import type { Field } from '../schema/inputs';
import type { FieldCall } from '../options';
import { isDryRun, isRootMutation, preflight } from './preflight';
import { sdlFieldOf, withoutDryRun } from './subgraph';

type Resolver = GraphQLFieldResolver<unknown, unknown>;

const ADMITTED_AT = Symbol('admitted at');

/** One of our wrappers. A later one has a higher number, and lies further out. */
interface Gate {
  readonly coordinate: string;
  readonly number: number;
  readonly application: Application;
  readonly guard: Guard | undefined;
}

let gateCount = 0;

/** Other tools may have wrapped an earlier wrapper of ours. The mark tells it that its work is done. */
type MarkedInfo = GraphQLResolveInfo & { [ADMITTED_AT]?: Gate };

/** Our wrappers, with the resolver that each replaced. */
const originals = new WeakMap<Resolver, Resolver | undefined>();

/** By context, the subscriptions that were admitted when their stream opened, each with the root value it had then. */
const openStreams = new WeakMap<object, WeakMap<object, unknown>>();

export function admittedBy(info: GraphQLResolveInfo): Application | undefined {
  return (info as MarkedInfo)[ADMITTED_AT]?.application;
}

function streamsOf(context: unknown): WeakMap<object, unknown> {
  const key = typeof context === 'object' && context !== null ? context : openStreams;
  let streams = openStreams.get(key);
  if (!streams) openStreams.set(key, (streams = new WeakMap()));
  return streams;
}

function gateOf(application: Application, coordinate: string, number: number): Gate {
  return { coordinate, number, application, guard: application.guards.get(coordinate) };
}

function admit({ application, guard }: Gate, call: FieldCall): MaybePromise<boolean> {
  if (!guard) return true;
  // Whether this application knows `@dryRun` is not asked: a merged schema may have got it from another one.
  if (isRootMutation(call.info) && (application.options.atomic || isDryRun(call.info))) {
    // A later field is validated again at its turn, because the fields before it may have taken what it needs.
    return preflight(application, call).then((isFirst) => isFirst || !guard.step || application.admit(guard, call));
  }
  return !guard.step || application.admit(guard, call);
}

function guarded(
  home: Application,
  coordinate: string,
  resolver: Resolver,
  refuse: (info: GraphQLResolveInfo) => null = () => null,
): Resolver {
  const own = gateOf(home, coordinate, ++gateCount);
  const proceed = (isAdmitted: boolean, gate: Gate, { source, args, context, info }: FieldCall): unknown => {
    if (!isAdmitted) return refuse(info);
    (info as MarkedInfo)[ADMITTED_AT] = gate;
    return resolver(source, args, context, info);
  };
  return (source, args: unknown, context, info: MarkedInfo) => {
    const outer = info[ADMITTED_AT];
    if (outer?.coordinate === coordinate && outer.number > own.number) return resolver(source, args, context, info);
    // Two servers may share one schema object, each with its own options.
    const serving = requests.get(context as object)?.application;
    const gate = serving?.schema === info.schema ? gateOf(serving, coordinate, own.number) : own;
    const call = { source, args, context, info };
    const admitted = admit(gate, call);
    return typeof admitted === 'boolean'
      ? proceed(admitted, gate, call)
      : admitted.then((isAdmitted) => proceed(isAdmitted, gate, call));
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

export function hideDryRunFromGateways(schema: GraphQLSchema): void {
  const field = sdlFieldOf(schema);
  if (!field || !schema.getDirective('dryRun')) return;
  replace(
    field,
    'resolve',
    defaultFieldResolver,
    (resolver) =>
      async (source, args, context, info): Promise<string> =>
        withoutDryRun(String(await resolver(source, args, context, info))),
  );
}

/** A stream cannot be null. */
function refuseStream(info: GraphQLResolveInfo): never {
  throw forbidden(info);
}

/** An event replaces the root value. That tells it from a request that only shares a stream's context and document. */
function isEvent(context: unknown, { path, operation, rootValue }: GraphQLResolveInfo): boolean {
  const streams = streamsOf(context);
  return path.prev === undefined && streams.has(operation) && streams.get(operation) !== rootValue;
}

/** Refuses before the stream opens. `resolve` is guarded too, because over HTTP it is all that a server calls. */
export function guardSubscription(field: Field, coordinate: string, application: Application): void {
  replace(field, 'subscribe', defaultFieldResolver, (subscribe) =>
    guarded(
      application,
      coordinate,
      (source, args, context, info) => {
        streamsOf(context).set(info.operation, info.rootValue);
        return subscribe(source, args, context, info);
      },
      refuseStream,
    ),
  );
  replace(field, 'resolve', application.options.fieldResolver ?? defaultFieldResolver, (resolver) => {
    const checked = guarded(application, coordinate, resolver);
    return (source, args, context, info): unknown => {
      return (isEvent(context, info) ? resolver : checked)(source, args, context, info);
    };
  });
}
