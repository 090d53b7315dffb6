import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Callback } from './check';
import type { Rule } from './definition';
import type { GroupProvider } from './groups';
import type { Mapping } from './mapping';
import type { ScalarOptions } from './meaning';
import type { MaybePromise, UserValue } from './value-type';

/** A DataLoader batch function: one record for each key, in order, with null for "no such record". */
export type Lookup<Key = UserValue, Context = UserValue> = (
  keys: Key[],
  request: { context: Context; signal: AbortSignal },
) => MaybePromise<readonly unknown[]>;

/** Messages in one language, by `constraint.CODE`, by `CODE`, or by the text of a rule's own `message`. */
export interface Locale {
  /** A BCP 47 tag, such as `de` or `pt-BR`. */
  readonly tag: string;
  readonly messages: Readonly<Record<string, string>>;
}

export interface Limits {
  /** Violations for one field, after which the work stops. Default: 100, and no limit outside a schema. */
  readonly maxViolations: number;
  /** Violations for all the fields of one request. Default: 1,000. */
  readonly maxViolationsPerRequest: number;
  /** Levels of objects and lists. Default: 64. */
  readonly maxDepth: number;
  /** Keys in one call of a lookup. Default: 1,000. */
  readonly maxBatchSize: number;
  /** Keys for all the lookups of one request. Default: 10,000. */
  readonly maxLookupKeys: number;
  /**
   * Rules that wait for a lookup or an async function in one request, counted for each value.
   * Default: 50,000 or five times `maxLookupKeys`, whichever is more, and no limit outside a schema.
   */
  readonly maxAsyncChecks: number;
  /**
   * Characters of input that one request has read again, through aliases or the operator `~`. Default: 5,000,000 in a
   * schema.
   */
  readonly maxRepeatedInput: number;
  /** Errors that `skipInvalid` may pass over in one request. With more, the field is refused. Default: 100,000. */
  readonly maxSkippedErrors: number;
  /** Milliseconds for all the async rules of one field or one `validate` call. Default: 10,000. */
  readonly timeout: number;
}

export const DEFAULT_MAX_DEPTH = 64;

export const DEFAULT_LIMITS: Limits = {
  maxViolations: 100,
  maxViolationsPerRequest: 1000,
  maxDepth: DEFAULT_MAX_DEPTH,
  maxBatchSize: 1000,
  maxLookupKeys: 10_000,
  maxAsyncChecks: 50_000,
  maxRepeatedInput: 5_000_000,
  maxSkippedErrors: 100_000,
  timeout: 10_000,
};

/** The defaults outside a schema, where the caller has chosen what to validate. */
export const UNLIMITED_SIZE: Partial<Limits> = {
  maxViolations: Infinity,
  maxAsyncChecks: Infinity,
  maxRepeatedInput: Infinity,
};

export interface ValidatorOptions<Context = UserValue> {
  /** Rules from files or from code. All of them merge. */
  readonly mappings?: readonly Mapping[];
  readonly lookups?: Readonly<Record<string, Lookup<UserValue, Context>>>;
  readonly providers?: Readonly<Record<string, GroupProvider<UserValue, Context>>>;
  readonly callbacks?: Readonly<Record<string, Callback<UserValue, Context>>>;
  /** Schemas of zod, valibot, ArkType or another Standard Schema library, for `standardSchema`. */
  readonly schemas?: Readonly<Record<string, StandardSchemaV1>>;
  /** Cases for `switchOn`, which other modules may add to at any time. */
  readonly registries?: Readonly<Record<string, ReadonlyMap<string, readonly Rule[]>>>;
  /** How rules read the parsed values of custom scalars, by the scalar's name. */
  readonly scalars?: Readonly<Record<string, ScalarOptions>>;
  /** Stops a field's rules at its first violation. Default: false. */
  readonly bail?: boolean;
  /** Replaces messages by `CODE` or `constraint.CODE`: with one text, or with a text for each language tag. */
  readonly messages?: Readonly<Record<string, string | Readonly<Record<string, string>>>>;
  /** Languages besides English. */
  readonly locales?: readonly Locale[];
  /** The keys of `payload` that violations carry, or true for all. Default: none. */
  readonly exposePayload?: boolean | readonly string[];
  /** Puts the rejected value into violations, passwords included. Default: false. */
  readonly exposeValues?: boolean;
  /** The source of "now". Default: the system's clock. */
  readonly clock?: () => Date;
  /** The zone of `today` and of whole days: an IANA name, or a function from the context to one. Default: UTC. */
  readonly timeZone?: string | ((context: Context) => string | null | undefined);
  readonly limits?: Partial<Limits>;
  /** Accepts patterns that can backtrack exponentially. Default: false. */
  readonly allowUnsafePatterns?: boolean;
  /** Gets what looks wrong but need not be. Default: Apollo's logger, or the console. */
  readonly onWarning?: (message: string) => void;
}
