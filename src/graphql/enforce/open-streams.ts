import { toJson } from '../../core/template';
import { isRecord } from '../../core/value-type';
import type { Call } from './call';

/** The streams that one context has opened with one operation. */
interface OpenStream {
  readonly rootValue: unknown;
  /** How many pending events have `rootValue` itself as their payload, as when both are undefined. */
  lookalikes: number;
  /** The calls that opened a stream with warnings or skipped elements. Each is kept until its stream ends. */
  readonly advised: Set<Call>;
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return isRecord(value) && Symbol.asyncIterator in value;
}

function watch(
  stream: AsyncIterable<unknown>,
  onEvent: (payload: unknown) => void,
  onEnd: () => void,
): AsyncIterableIterator<unknown> {
  const iterator = stream[Symbol.asyncIterator]();
  return {
    async next(): Promise<IteratorResult<unknown>> {
      const result = await iterator.next();
      if (result.done) onEnd();
      else onEvent(result.value);
      return result;
    },
    async return(value: unknown): Promise<IteratorResult<unknown>> {
      onEnd();
      return iterator.return?.(value) ?? { done: true, value };
    },
    throw: iterator.throw?.bind(iterator),
    [Symbol.asyncIterator](): AsyncIterableIterator<unknown> {
      return this;
    },
  };
}

/** Tells the events of a stream that was validated from a request that only shares its context and document. */
class OpenStreams {
  private readonly byContext = new WeakMap<object, WeakMap<object, OpenStream>>();

  add(stream: unknown, call: Call): unknown {
    const {
      context,
      info: { operation, rootValue },
    } = call;
    if (!isAsyncIterable(stream)) return stream;
    const byOperation = this.streamsOf(context);
    const known = byOperation.get(operation);
    const open =
      known && known.rootValue === rootValue
        ? known
        : { rootValue, lookalikes: 0, advised: known?.advised ?? new Set<Call>() };
    byOperation.set(operation, open);
    if (call.advice) open.advised.add(call);
    const onEvent = (payload: unknown): void => {
      if (payload === rootValue) open.lookalikes++;
    };
    return watch(stream, onEvent, () => open.advised.delete(call));
  }

  /** Whether the call is an event of an open stream. GraphQL executes an event with its payload as the root value. */
  takeEvent({ context, info: { path, operation, rootValue } }: Call): boolean {
    const open = path.prev ? undefined : this.streamsOf(context).get(operation);
    if (!open) return false;
    if (open.rootValue !== rootValue) return true;
    if (open.lookalikes === 0) return false;
    open.lookalikes--;
    return true;
  }

  /**
   * The warnings and skipped elements from when this event's stream opened. Matched by arguments, since several streams
   * may share a context.
   */
  adviceFor({ context, info, sentArgs }: Call): Call['advice'] {
    const advised = this.streamsOf(context).get(info.operation)?.advised;
    if (!advised?.size) return undefined;
    const written = JSON.stringify(toJson(sentArgs));
    return [...advised].find((opening) => JSON.stringify(toJson(opening.sentArgs)) === written)?.advice;
  }

  private streamsOf(context: unknown): WeakMap<object, OpenStream> {
    const key = isRecord(context) ? context : this;
    let streams = this.byContext.get(key);
    if (!streams) this.byContext.set(key, (streams = new WeakMap()));
    return streams;
  }
}

export const openStreams = /* @__PURE__ */ new OpenStreams();
