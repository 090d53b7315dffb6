import DataLoader from 'dataloader';
import type { Limits, Lookup, ValidatorOptions } from '../../core/settings';
import { toJson } from '../../core/template';
import { ownEntry } from '../../core/value-type';
import type { Load, Session } from './session';

export class LookupLimitError extends Error {
  override readonly name = 'LookupLimitError';
}

function identityOf(key: unknown): unknown {
  if (typeof key === 'string') return `"${key}`;
  return typeof key === 'object' ? JSON.stringify(toJson(key)) : key;
}

function createLoader(name: string, lookup: Lookup, session: Session, limits: Limits): DataLoader<unknown, unknown> {
  const loader: DataLoader<unknown, unknown> = new DataLoader(
    async (keys) => {
      // Equal keys share a batch and nothing more, so no answer outlives a write by an earlier mutation field.
      loader.clearAll();
      session.keyCount += keys.length;
      if (session.keyCount > limits.maxLookupKeys) {
        throw new LookupLimitError(`This request needs more than ${limits.maxLookupKeys} lookups. Send less at once.`);
      }
      const records: unknown = await lookup([...keys], { context: session.context, signal: session.signal });
      if (Array.isArray(records) && records.length === keys.length) return records as unknown[];
      const came = Array.isArray(records) ? `${records.length} records` : 'no list';
      throw new TypeError(
        `The lookup "${name}" got ${keys.length} keys and returned ${came}. Return a record or null for each key, in order.`,
      );
    },
    { maxBatchSize: limits.maxBatchSize, cacheKeyFn: identityOf },
  );
  return loader;
}

export function batchedLookups({ lookups }: ValidatorOptions, limits: Limits): Load {
  return async (session, name, key) => {
    const lookup = ownEntry(lookups, name);
    if (!lookup) throw new Error(`There is no lookup "${name}".`);
    let loader = session.loaders.get(name);
    if (!loader) session.loaders.set(name, (loader = createLoader(name, lookup, session, limits)));
    return (await loader.load(key)) ?? null;
  };
}
