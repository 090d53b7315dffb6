import { useEffect, useEffectEvent, useState } from 'react';
import { type Answer, isSessionOver, type Operation, send } from './api';

const PAGE_SIZE = 12;

export interface Pages<Item> {
  readonly items: readonly Item[];
  readonly state: 'loading' | 'partial' | 'complete' | 'failed';
  /** The answer that had no page. */
  readonly failure?: Answer<unknown>;
  /** Loads the next page, or the one that failed. */
  readonly loadMore: () => void;
  /** Starts from the first page. The items stay until that arrives. */
  readonly reload: () => void;
}

/** A list that is loaded a page at a time. Nothing is sent while the operation is undefined. */
export function usePages<Data, Item>(
  operation: Operation<Data, { offset: number; limit: number }> | undefined,
  itemsOf: (data: Data) => readonly Item[],
  { token, onUnauthenticated }: { token?: string; onUnauthenticated?: () => void } = {},
): Pages<Item> {
  const [request, setRequest] = useState({ offset: 0 });
  const [list, setList] = useState<Pick<Pages<Item>, 'items' | 'state' | 'failure'>>({ items: [], state: 'loading' });
  const { items, state } = list;

  const receive = useEffectEvent((answer: Answer<Data>) => {
    if (isSessionOver(answer)) return onUnauthenticated?.();
    if (!answer.data) return setList({ items, state: 'failed', failure: answer });
    const page = itemsOf(answer.data);
    const all = [...items.slice(0, request.offset), ...page];
    setList({ items: all, state: page.length < PAGE_SIZE ? 'complete' : 'partial' });
  });
  useEffect(() => {
    if (!operation) return undefined;
    const stale = new AbortController();
    void send(operation, { ...request, limit: PAGE_SIZE }, { token, signal: stale.signal }).then((answer) => {
      if (!stale.signal.aborted) receive(answer);
    });
    return (): void => stale.abort();
  }, [operation, request, token]);

  return {
    ...list,
    loadMore: () => setRequest({ offset: state === 'failed' ? request.offset : items.length }),
    reload: () => setRequest({ offset: 0 }),
  };
}
