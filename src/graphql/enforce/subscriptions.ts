import { defaultFieldResolver, GraphQLObjectType } from 'graphql';
import { isRecord } from '../../core/value-type';
import type { FieldCall } from '../options';
import { forbidden } from './errors';
import { then } from './then';
import { guardFunction, outermostWrapper, type FieldGuard } from './wrap';

/** The streams that one context has opened with one operation. */
interface OpenStream {
  readonly rootValue: unknown;
  /** Events under way whose payload is that root value, as when both are undefined. */
  lookalikes: number;
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isRecord(value) && Symbol.asyncIterator in value;
}

function watch(stream: AsyncIterable<unknown>, onEvent: (payload: unknown) => void): AsyncIterableIterator<unknown> {
  const iterator = stream[Symbol.asyncIterator]();
  return {
    async next(): Promise<IteratorResult<unknown>> {
      const result = await iterator.next();
      if (!result.done) onEvent(result.value);
      return result;
    },
    return: iterator.return?.bind(iterator),
    throw: iterator.throw?.bind(iterator),
    [Symbol.asyncIterator](): AsyncIterableIterator<unknown> {
      return this;
    },
  };
}

/** Tells the events of a stream that was validated from a request that only shares its context and document. */
class OpenStreams {
  private readonly byContext = new WeakMap<object, WeakMap<object, OpenStream>>();

  add(stream: unknown, { context, info: { operation, rootValue } }: FieldCall): unknown {
    if (!isAsyncIterable(stream)) return stream;
    const byOperation = this.streamsOf(context);
    const known = byOperation.get(operation);
    const open = known && known.rootValue === rootValue ? known : { rootValue, lookalikes: 0 };
    byOperation.set(operation, open);
    return watch(stream, (payload) => {
      if (payload === rootValue) open.lookalikes++;
    });
  }

  /** GraphQL executes an event with its payload as the root value. */
  takeEvent({ context, info: { path, operation, rootValue } }: FieldCall): boolean {
    const open = path.prev ? undefined : this.streamsOf(context).get(operation);
    if (!open) return false;
    if (open.rootValue !== rootValue) return true;
    if (open.lookalikes === 0) return false;
    open.lookalikes--;
    return true;
  }

  private streamsOf(context: unknown): WeakMap<object, OpenStream> {
    const key = isRecord(context) ? context : this;
    let streams = this.byContext.get(key);
    if (!streams) this.byContext.set(key, (streams = new WeakMap()));
    return streams;
  }
}

/**
 * graphql-middleware wraps `subscribe` only on a field that has no `resolve`. A `resolve` that we have added would
 * therefore keep graphql-shield from refusing the stream, so it stays out of every copy that is made of the field.
 */
function hideAddedResolver({ field }: FieldGuard, type: GraphQLObjectType): void {
  // From a spread, as in graphql-middleware.
  Object.defineProperty(field, 'resolve', { enumerable: false });
  // From `mergeSchemas`, which skips a resolver of this name.
  Object.defineProperty(field.resolve, 'name', { value: 'defaultFieldResolver' });
  // From `mapSchema` and `extendSchema`.
  const toConfig = (): ReturnType<GraphQLObjectType['toConfig']> => {
    const config = GraphQLObjectType.prototype.toConfig.call(type);
    for (const one of Object.values(type.getFields())) {
      const isHidden = !Object.keys(one).includes('resolve') && outermostWrapper(one, 'resolve');
      if (isHidden) delete config.fields[one.name]?.resolve;
    }
    return config;
  };
  Object.defineProperty(type, 'toConfig', { value: toConfig, configurable: true, writable: true });
}

/** Refuses before the stream opens. `resolve` is guarded too, because over HTTP it is all that a server calls. */
export function guardSubscription(target: FieldGuard, type: GraphQLObjectType): void {
  const streams = new OpenStreams();
  const subscribe = guardFunction(target, 'subscribe', {
    onResult: (result, call) => then(result, (stream) => streams.add(stream, call)),
  });
  // Without a stream, a framework that checks access in `subscribe` alone has checked none, so no lookup may answer.
  const needsStream =
    subscribe.isDeferred && !target.defers('resolve') && !outermostWrapper(target.field, 'resolve')?.isDeferred;
  const skips = (call: FieldCall): boolean => {
    if (streams.takeEvent(call)) return true;
    if (needsStream) throw forbidden(call.info);
    return false;
  };
  const resolve = guardFunction(target, 'resolve', { skips });
  const hasOwnResolver = resolve.original !== undefined && resolve.original !== defaultFieldResolver;
  if (subscribe.original && !hasOwnResolver) hideAddedResolver(target, type);
}
