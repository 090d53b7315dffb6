import type { CheckTools, Failure } from '../../core/check';
import type { ResolvedOptions, RuleLocation } from '../../core/definition';
import { parsePath, readPath } from '../../core/path';
import type { Fault } from '../../core/problem';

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

/** A lookup may answer with a boolean, or with the rows that it found for the key. */
function recordIn(answer: unknown): unknown {
  return answer === false || (Array.isArray(answer) && answer.length === 0) ? null : answer;
}

export function prepareLookup({ lookup, fields, at }: LookupOptions, code: string): PreparedLookup {
  const paths = fields?.map((name) => [name, parsePath(name)] as const);
  const load = (tools: CheckTools, key: unknown): Promise<unknown> => tools.lookup(lookup, key).then(recordIn);
  return {
    failure: { code, sibling: at },
    find: (value, tools, parent): Promise<unknown> | undefined => {
      if (!paths) return load(tools, value);
      const entries = paths.map(([name, path]) => [name, readPath(parent, path)] as const);
      return entries.some(([, part]) => part === null || part === undefined)
        ? undefined
        : load(tools, Object.fromEntries(entries));
    },
  };
}

export function verifyLookup(
  { fields }: LookupOptions,
  { onObject }: Pick<RuleLocation, 'onObject'>,
): Fault | undefined {
  if (fields === undefined ? !onObject : fields.length > 0) return undefined;
  return { cause: 'This lookup has no key.', mend: 'Name the fields to key on in `fields`.' };
}

export function describeKey({ fields }: LookupOptions): string {
  return fields ? `Together, ${fields.map((name) => `\`${name}\``).join(' and ')} must` : 'Must';
}
