// `stored`: a type whose values are updates of records that a lookup loads.
import type { SourceLocation } from './problem';
import type { Reference } from './reference';

/** Says which record an input updates. */
export interface StoredOptions {
  /** A name in `lookups`. */
  readonly lookup: string;
  /** Where the record's key is: `id`, `parent.id`, `args.id` or `context.user.id`. */
  readonly key: string;
  /** Lets a rule pass if every value that it reads equals the stored one. Default: false. */
  readonly allowUnchanged?: boolean;
}

export type StoredDeclaration = StoredOptions & { readonly source?: SourceLocation };

export interface StoredModel {
  readonly lookup: string;
  readonly key: Reference;
  readonly allowUnchanged: boolean;
  readonly declared: StoredDeclaration;
}
