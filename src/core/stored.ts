// `stored`: a type whose values are updates of records that a lookup loads.
import type { SourceLocation } from './problem';
import { ref, withOrigin, type Reference } from './reference';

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

/** The type's own declaration, which comes last, wins over an inherited one. Start-up refuses a malformed one. */
export function storedModelOf(
  declarations: readonly { readonly stored?: StoredDeclaration }[],
  isSibling: (name: string) => boolean,
): StoredModel | undefined {
  const declared = declarations.findLast(({ stored }) => stored)?.stored;
  if (!declared) return undefined;
  const { lookup, key, allowUnchanged } = declared;
  return {
    lookup,
    key: withOrigin(ref(typeof key === 'string' ? key : ''), isSibling),
    allowUnchanged: allowUnchanged === true,
    declared,
  };
}
