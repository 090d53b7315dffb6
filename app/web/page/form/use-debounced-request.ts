import { useEffect, useEffectEvent } from 'react';
import { type Answer, type Operation, send } from '../api';
import { useLanguage } from '../language/language';

const PAUSE_MS = 400;

/**
 * Sends the operation whenever the variables have rested for a moment, and nothing while they are undefined. An answer
 * to anything but the latest variables is dropped.
 */
export function useDebouncedRequest<Data, Variables>(
  operation: Operation<Data, Variables> | undefined,
  variables: Variables | undefined,
  token: string | undefined,
  onAnswer: (answer: Answer<Data>) => void,
): void {
  // Another language needs another answer.
  const { tag } = useLanguage();
  const report = useEffectEvent(onAnswer);
  // Compared as text, since each render makes a new object.
  const text = variables && JSON.stringify(variables);
  useEffect(() => {
    if (!operation || !text) return undefined;
    const stale = new AbortController();
    const ask = async (): Promise<void> => {
      const answer = await send(operation, JSON.parse(text) as Variables, { token, signal: stale.signal });
      if (!stale.signal.aborted) report(answer);
    };
    const timer = setTimeout(() => void ask(), PAUSE_MS);
    return (): void => {
      clearTimeout(timer);
      stale.abort();
    };
  }, [operation, text, token, tag]);
}
