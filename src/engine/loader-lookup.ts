import type { Lookup } from '../core/settings';
import { isRecord, type MaybePromise, type UserValue } from '../core/value-type';
import { askersOf, asError } from './run/lookups';
import type { Run } from './run/run';

/** What we use of a DataLoader. */
interface Loader<Key> {
  load(key: Key): PromiseLike<unknown>;
  clear(key: Key): unknown;
}

function isLoader(value: unknown): value is Loader<unknown> {
  return isRecord(value) && typeof value.load === 'function' && typeof value.clear === 'function';
}

/** The keys that each validation has already read afresh. No resolver of a mutation runs between two of its rules. */
const refreshedByRun = /* @__PURE__ */ new WeakMap<Run, Map<Loader<unknown>, Set<unknown>>>();

function refreshedKeys(run: Run, loader: Loader<unknown>): Set<unknown> {
  const byLoader = refreshedByRun.get(run) ?? new Map<Loader<unknown>, Set<unknown>>();
  const keys = byLoader.get(loader) ?? new Set();
  refreshedByRun.set(run, byLoader.set(loader, keys));
  return keys;
}

/**
 * Clears the keys from the loader's cache, except in a query. A mutation writes, and a subscription or a job keeps its
 * context while others write.
 */
function clearStaleKeys(loader: Loader<unknown>, keys: readonly unknown[], runs: readonly Run[]): void {
  const [run] = runs;
  if (run?.session.isQuery) return;
  const refreshed = run && runs.length === 1 ? refreshedKeys(run, loader) : new Set();
  for (const key of keys) {
    if (key === null || key === undefined || refreshed.has(key)) continue;
    loader.clear(key);
    refreshed.add(key);
  }
}

/** Avoids `loadMany`, whose result cannot tell a record from a rejection that is not an `Error`. */
function recordOrError(loader: Loader<unknown>, key: unknown): unknown {
  return key === null || key === undefined ? null : loader.load(key).then(undefined, asError);
}

/**
 * Makes a lookup of the request's own DataLoader, so that a rule and the resolver share one query.
 * Outside a query it reads afresh, since an earlier field may have written.
 */
export function loaderLookup<Context = UserValue, Key = UserValue>(
  loaderOf: (context: Context) => MaybePromise<Loader<Key>>,
): Lookup<Key, Context> {
  if (typeof loaderOf !== 'function') {
    throw new TypeError(
      "loaderLookup needs a function that finds the request's loader, since requests must not share a cache. Write loaderLookup((context) => context.loaders.user).",
    );
  }
  return async (keys, request) => {
    const askers = askersOf(request);
    const loader: unknown = await loaderOf(request.context);
    if (!isLoader(loader)) {
      const lookup = askers ? `The lookup "${askers.name}"` : 'A lookup';
      throw new TypeError(
        `${lookup} found no DataLoader in the context. The function given to loaderLookup must return an object with \`load\` and \`clear\`.`,
      );
    }
    // All keys are cleared before any is loaded, because `cacheKeyFn` may map two keys to one entry.
    clearStaleKeys(loader, keys, askers?.runs ?? []);
    return Promise.all(keys.map((key) => recordOrError(loader, key)));
  };
}
