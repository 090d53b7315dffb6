import type { Limits, Lookup, ValidatorOptions } from '../../core/settings';
import { isPromiseLike, ownEntry } from '../../core/value-type';
import { Keys } from '../../values/keys';
import { Answer } from './answer';
import { LookupLimitError } from './limit-errors';
import { Run, type Load } from './run';
import { Session } from './session';

/** One call of a lookup. */
interface Call {
  readonly keys: unknown[];
  readonly ready: Promise<void>;
  /** Null for no record. An `Error` fails the rule that asked for it. */
  readonly recordAt: (index: number) => unknown;
}

/**
 * The keys collected for one lookup in one tick. Its answers are not cached beyond that, since a mutation may write.
 */
interface Batch {
  readonly lookup: Lookup;
  readonly identities: Keys;
  readonly answers: Map<unknown, Answer<unknown>>;
  readonly runs: Run[];
  /** Resolves when the batch takes no more keys. */
  readonly closed: Promise<AbortSignal>;
  latestCall: Call | undefined;
}

/** The name of a lookup, and the runs that wait for one call of it. */
interface Askers {
  readonly name: string;
  readonly runs: readonly Run[];
}

const askersByRequest = /* @__PURE__ */ new WeakMap<object, Askers>();

/** Finds the runs behind a lookup's second argument. Returns undefined if a user's code made that object. */
export function askersOf(request: object): Askers | undefined {
  return askersByRequest.get(request);
}

export function asError(thrown: unknown): Error {
  return thrown instanceof Error ? thrown : new Error(String(thrown), { cause: thrown });
}

/** Resolves after all queued promise callbacks, as DataLoader does, so that sibling fields share one batch. */
function afterPendingPromises(): Promise<void> {
  return new Promise((resolve) => {
    const nextTick = (globalThis.process as Partial<NodeJS.Process> | undefined)?.nextTick ?? setTimeout;
    void Promise.resolve().then(() => void nextTick(resolve));
  });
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

async function recordsOf(name: string, keyCount: number, answer: unknown): Promise<unknown[]> {
  if (!Array.isArray(answer) || answer.length !== keyCount) {
    const came = Array.isArray(answer) ? `${answer.length} records` : 'no list';
    throw new TypeError(
      `The lookup "${name}" got ${keyCount} keys and returned ${came}. Return a record or null for each key, in order.`,
    );
  }
  if (!answer.some(isPromiseLike)) return answer.slice() as unknown[];
  return Promise.all(answer.map((record) => Promise.resolve(record).catch(asError)));
}

export function batchedLookups({ lookups }: ValidatorOptions, limits: Limits, warn: (message: string) => void): Load {
  const warnedOfZero = new Set<string>();

  function createBatch(name: string, session: Session): Batch {
    const lookup = ownEntry(lookups, name);
    if (!lookup) throw new Error(`There is no lookup "${name}".`);
    const runs: Run[] = [];
    const closed = afterPendingPromises().then(() => {
      session.batches.delete(name);
      const waiting = [...new Set(runs)].filter(({ abortedBy }) => !abortedBy);
      if (waiting.length === 0) throw runs[0]?.abortedBy as Error;
      return signalOf(waiting);
    });
    closed.catch(() => undefined);
    return { lookup, runs, closed, identities: new Keys('cautious'), answers: new Map(), latestCall: undefined };
  }

  function createCall(name: string, { lookup, closed, runs }: Batch, context: unknown): Call {
    const keys: unknown[] = [];
    let records: readonly unknown[] = [];
    const ready = closed.then(async (signal) => {
      const request = { context, signal };
      askersByRequest.set(request, { name, runs });
      records = await recordsOf(name, keys.length, await lookup(keys, request));
      if (warnedOfZero.has(name) || !records.includes(0)) return;
      warnedOfZero.add(name);
      warn(`The lookup "${name}" returned 0, which counts as a record. If it is a count, return null in its place.`);
    });
    // Prevents an unhandled rejection: a run that has failed for another reason no longer awaits `ready`.
    ready.catch(() => undefined);
    const recordAt = (index: number): unknown => {
      const record = records[index];
      if (record instanceof Error) throw record;
      return record ?? null;
    };
    return { keys, ready, recordAt };
  }

  return (run, name, key) => {
    if (run.abortedBy) throw run.abortedBy;
    const { session } = run;
    let batch = session.batches.get(name) as Batch | undefined;
    if (!batch) session.batches.set(name, (batch = createBatch(name, session)));
    if (batch.runs[batch.runs.length - 1] !== run) batch.runs.push(run);
    const identity = batch.identities.of(key);
    const known = batch.answers.get(identity);
    if (known) return known;
    if (++session.keyCount > limits.maxLookupKeys) {
      const message = `This request needs more than ${limits.maxLookupKeys} lookups. Send less at once.`;
      const error = new LookupLimitError(message);
      run.abort(error);
      throw error;
    }
    if (!batch.latestCall || batch.latestCall.keys.length >= limits.maxBatchSize)
      batch.latestCall = createCall(name, batch, session.context);
    const call = batch.latestCall;
    const answer = new Answer(call.ready, call.keys.push(key) - 1, call.recordAt) as Answer<unknown>;
    batch.answers.set(identity, answer);
    return answer;
  };
}
