import type { CheckTools, Failure } from '../../core/check';
import type { ResolvedOptions, RuleLocation } from '../../core/definition';
import { parsePath, readPath } from '../../core/path';
import type { Fault } from '../../core/problem';
import { Answer } from '../../engine/run/answer';
import type { EngineTools } from '../../engine/run/run';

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
  /** Looks up the key. Returns undefined, without a lookup, if a part of the key is null or absent. */
  readonly ask: (value: unknown, tools: CheckTools, parent: unknown) => Answer<unknown> | undefined;
  readonly failure: Failure;
}

export function prepareLookup({ lookup, fields, at }: LookupOptions, code: string): PreparedLookup {
  const paths = fields?.map((name) => [name, parsePath(name)] as const);
  const load = (tools: CheckTools, key: unknown): Answer<unknown> => (tools as EngineTools).ask(lookup, key);
  return {
    failure: { code, sibling: at },
    ask: (value, tools, parent): Answer<unknown> | undefined => {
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
