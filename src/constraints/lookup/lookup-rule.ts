import type { CheckTools, Failure } from '../../core/check';
import type { Place } from '../../core/definition';
import type { ResolvedOptions } from '../../core/option';
import { parsePath } from '../../core/path';
import type { Fault } from '../../core/problem';
import { siblingReader } from '../../engine/plan/references';

export const LOOKUP_OPTIONS = {
  lookup: { type: 'lookup', required: true, description: 'A name in `lookups`.' },
  fields: {
    type: 'field',
    list: true,
    description: 'Keys on these fields instead: the key is an object with their values.',
  },
  at: { type: 'target', description: 'The field to report at. Default: where the rule stands.' },
} as const;

type LookupOptions = ResolvedOptions<typeof LOOKUP_OPTIONS>;

export interface PreparedLookup {
  /** The record, null if there is none, or undefined if a part of the key is null and there is nothing to ask. */
  readonly find: (value: unknown, tools: CheckTools, parent: unknown) => Promise<unknown> | undefined;
  readonly failure: Failure;
}

export function prepareLookup({ lookup, fields, at }: LookupOptions, place: Place, code: string): PreparedLookup {
  // Without shapes, enums reach the database as resolvers would hand them on.
  const readers = fields?.map(
    (name) => [name, siblingReader(parsePath(name), { ...place, ownerShape: undefined })] as const,
  );
  // Taking false for a record would let `exists` pass every key of a lookup that answers with booleans.
  const load = (tools: CheckTools, key: unknown): Promise<unknown> =>
    tools.lookup(lookup, key).then((record: unknown) => (record === false ? null : record));
  return {
    failure: { code, sibling: at },
    find: (value, tools, parent): Promise<unknown> | undefined => {
      if (!readers) return load(tools, value);
      const entries = readers.map(([name, read]) => [name, read(parent)] as const);
      return entries.some(([, part]) => part === null || part === undefined)
        ? undefined
        : load(tools, Object.fromEntries(entries));
    },
  };
}

export function verifyLookup({ fields }: LookupOptions, { onObject }: Pick<Place, 'onObject'>): Fault | undefined {
  if (fields === undefined ? !onObject : fields.length > 0) return undefined;
  return { cause: 'This lookup has no key.', mend: 'Name the fields to key on in `fields`.' };
}

export function describeKey({ fields }: LookupOptions): string {
  return fields ? `Together, ${fields.map((name) => `\`${name}\``).join(' and ')} must` : 'Must';
}
