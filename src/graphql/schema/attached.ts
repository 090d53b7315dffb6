import type { GraphQLFieldResolver } from 'graphql';
import type { Declarations, TypeDeclaration } from '../../core/mapping';
import type { MaybePromise } from '../../core/value-type';
import type { FieldCall, ValidationOptions } from '../options';

export type Resolver = GraphQLFieldResolver<unknown, unknown>;

export type ResolverKey = 'resolve' | 'subscribe';

/** What a wrapper that checks arguments knows of its field. */
export interface Guard {
  /** True if the rules wait for a framework's access checks, inside the wrapped function. */
  readonly isDeferred: boolean;
  /** True if a server's plugin has made it. */
  readonly isPerServer: boolean;
  /** The field's earlier guards, inside other tools' wrappers. They skip a call that this guard has checked. */
  readonly supersedes: readonly Guard[];
}

/** A function that we have put in the place of a field's `resolve` or `subscribe`. */
export interface Wrapper {
  readonly key: ResolverKey;
  readonly resolver: Resolver;
  readonly original: Resolver | undefined;
  readonly guard: Guard | undefined;
}

/** What we keep in the extensions of an input type or a field. */
export interface Attached {
  /** The rules of the input type, or of the field's arguments. */
  readonly declaration?: TypeDeclaration;
  /** The declaration from the directives at the last validation, in case a schema tool drops them from a copy. */
  readonly written?: TypeDeclaration;
  /** The types that it extends. The schema need not have them. */
  readonly parents?: Declarations;
  /** Warnings about the declarations, to be logged at start-up. */
  readonly warnings?: readonly string[];
  /** Runs before a field's rules. It throws to refuse with an error, and gives false to make the field null. */
  readonly authorize?: (call: FieldCall) => MaybePromise<boolean>;
  /**
   * A framework's own access check, for a field of an atomic mutation or a dry run that is validated before its turn,
   * when the framework has not run that check yet. It throws or gives false to refuse.
   */
  readonly authorizeAhead?: (call: FieldCall) => MaybePromise<boolean>;
  /** The validation wrappers of the field, innermost first. Other tools' wrappers may lie between and around them. */
  readonly wrappers?: readonly Wrapper[];
  /** True if the field was guarded on a stitched schema, and not only in its subschema. */
  readonly isGuardedBeforeDelegation?: boolean;
  /** The options of an earlier `applyValidation`, which a later one builds on. */
  readonly options?: ValidationOptions;
  /** What was appended to the description, so that applying twice describes once. */
  readonly described?: string;
}

export interface Holder {
  extensions: Readonly<Record<string, unknown>>;
}

const KEY = 'graphqlVerdict';
const NOTHING: Attached = {};

export function attachedTo({ extensions }: Holder): Attached {
  const read = extensions[KEY];
  return typeof read === 'function' ? (read as () => Attached)() : NOTHING;
}

/** Extensions outlive `mapSchema` and `mergeSchemas`. Those copy plain data deeply, but leave a function as it is. */
export function attach(holder: Holder, more: Attached): void {
  const earlier = attachedTo(holder);
  const attached = earlier === NOTHING ? more : Object.assign({}, earlier, more);
  // Copies `extensions`, because a schema shares that object with the schemas that were made from it.
  const extensions: Record<string, unknown> = Object.assign(Object.create(null) as object, holder.extensions);
  extensions[KEY] = (): Attached => attached;
  holder.extensions = extensions;
}
