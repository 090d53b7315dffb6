import { isRecord } from '../../core/value-type';
import type { Call } from './call';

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

  add(stream: unknown, { context, info: { operation, rootValue } }: Call): unknown {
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
  takeEvent({ context, info: { path, operation, rootValue } }: Call): boolean {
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

export const openStreams = /* @__PURE__ */ new OpenStreams();
