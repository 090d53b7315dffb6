import DataLoader from 'dataloader';
import type { Limits, ValidatorOptions } from '../../core/settings';
import { isPromiseLike, ownEntry } from '../../core/value-type';
import { Keys } from '../../values/keys';
import { Run, type Load } from './run';
import { Session } from './session';

export class LookupLimitError extends Error {
  override readonly name = 'LookupLimitError';
}

/** The keys that one lookup is asked for at the same time. No answer outlives it, since a mutation may write in between. */
interface Batch {
  readonly loader: DataLoader<{ key: unknown }, unknown>;
  readonly keys: Keys;
  readonly records: Map<unknown, Promise<unknown>>;
  readonly runs: Set<Run>;
}

/** Aborts once no run is left to wait for the answer. */
function signalOf(runs: readonly Run[]): AbortSignal {
  if (runs.length === 1) return (runs[0] as Run).signal;
  const controller = new AbortController();
  let waiting = runs.length;
  for (const { signal } of runs)
    signal.addEventListener('abort', () => --waiting === 0 && controller.abort(signal.reason), { once: true });
  return controller.signal;
}

/** The records, with null for none. An `Error` among them fails the rule that asked for it. */
async function recordsOf(name: string, answer: unknown, keyCount: number): Promise<unknown[]> {
  if (!Array.isArray(answer) || answer.length !== keyCount) {
    const came = Array.isArray(answer) ? `${answer.length} records` : 'no list';
    throw new TypeError(
      `The lookup "${name}" got ${keyCount} keys and returned ${came}. Return a record or null for each key, in order.`,
    );
  }
  const asError = (error: unknown): Error => (error instanceof Error ? error : new Error(String(error)));
  const records: unknown[] = answer.some(isPromiseLike)
    ? await Promise.all(answer.map((record) => Promise.resolve(record).catch(asError)))
    : answer;
  return Array.from(records, (record) => record ?? null);
}

export function batchedLookups({ lookups }: ValidatorOptions, limits: Limits, warn: (message: string) => void): Load {
  const warnedOfZero = new Set<string>();

  function createBatch(name: string, session: Session): Batch {
    const lookup = ownEntry(lookups, name);
    if (!lookup) throw new Error(`There is no lookup "${name}".`);
    const runs = new Set<Run>();
    let signal: AbortSignal | undefined;
    const load = async (entries: readonly { key: unknown }[]): Promise<unknown[]> => {
      if (!signal) session.batches.delete(name);
      const waiting = [...runs].filter(({ abortedBy }) => !abortedBy);
      if (waiting.length === 0) throw [...runs][0]?.abortedBy as Error;
      signal ??= signalOf(waiting);
      const keys = entries.map(({ key }) => key);
      const records = await recordsOf(name, await lookup(keys, { context: session.context, signal }), entries.length);
      if (!warnedOfZero.has(name) && records.includes(0)) {
        warnedOfZero.add(name);
        warn(`The lookup "${name}" returned 0, which counts as a record. If it is a count, return null in its place.`);
      }
      return records;
    };
    const loader = new DataLoader(load, { maxBatchSize: limits.maxBatchSize, cache: false });
    return { loader, runs, keys: new Keys('cautious'), records: new Map() };
  }

  return (run, name, key) => {
    if (run.abortedBy) throw run.abortedBy;
    const { session } = run;
    let batch = session.batches.get(name) as Batch | undefined;
    if (!batch) session.batches.set(name, (batch = createBatch(name, session)));
    batch.runs.add(run);
    const identity = batch.keys.of(key);
    let record = batch.records.get(identity);
    if (record) return record;
    if (++session.keyCount > limits.maxLookupKeys) {
      if (batch.records.size === 0) session.batches.delete(name);
      const message = `This request needs more than ${limits.maxLookupKeys} lookups. Send less at once.`;
      const error = new LookupLimitError(message);
      run.abort(error);
      return Promise.reject(error);
    }
    batch.records.set(identity, (record = batch.loader.load({ key })));
    return record;
  };
}
