import type { Rule } from './definition';
import type { GroupProvider, Selection, Sequence, SequenceStep } from './groups';
import type { SourceLocation } from './problem';
import type { Shape } from './shape';
import type { StoredDeclaration } from './stored';
import type { UserValue } from './value-type';

export interface ProviderMethod {
  readonly method: string;
  /** Reads a returned list as a sequence, as Symfony does. Default: false. */
  readonly ordered?: boolean;
}

type RulesOf = string | { readonly type: string; readonly partial?: boolean };

/** The rules of one type. */
export interface TypeMapping {
  /** The types whose rules this type inherits. */
  readonly extends?: string | readonly string[];
  /** Types whose fields give their rules to the fields of the same name. With `partial`, each field may be left out. */
  readonly rulesOf?: RulesOf | readonly RulesOf[];
  /** Makes each value an update of a stored record, whose values the rules see for the fields that are not sent. */
  readonly stored?: StoredDeclaration;
  readonly properties?: Readonly<Record<string, readonly Rule[]>>;
  /** Rules on what `getName()`, `isName()`, `hasName()`, `name()` or the accessor `name` returns. */
  readonly getters?: Readonly<Record<string, readonly Rule[]>>;
  /** Rules on the whole object. */
  readonly constraints?: readonly Rule[];
  /** Replaces the `Default` group. */
  readonly groupSequence?: readonly SequenceStep[] | Sequence;
  /** Replaces the `Default` group per object: a name in `providers`, a provider, or a method of the object. */
  readonly groupProvider?: string | GroupProvider | ProviderMethod;
  /** The namespaced class that a file named. Two different ones cannot be the same type. */
  readonly className?: string;
  /** Where the type's mapping was declared, for error messages. */
  readonly source?: SourceLocation;
}

/** Rules by type name. On a schema, the name `Mutation.register` stands for that field's arguments. */
export type Mapping = Readonly<Record<string, TypeMapping>>;

export type LocatedSelection = Selection & { readonly source?: SourceLocation };

export interface RuleLists {
  readonly properties: Readonly<Record<string, readonly Rule[]>>;
  readonly constraints: readonly Rule[];
}

/** All of a class's rules from another library, inherited ones included. */
export interface AdoptedRules {
  /** What the server runs. */
  readonly enforced: RuleLists;
  /** An approximation in built-in rules, for descriptions, forms and other tools. Never stricter than `enforced`. */
  readonly described: RuleLists;
}

/** What the front ends that know a schema add to a type's mapping. */
export interface TypeDeclaration extends TypeMapping {
  /** Every field, in the schema's order. With it, any other field is unknown. */
  readonly shapes?: ReadonlyMap<string, Shape>;
  /** Whether exactly one of its fields is given, as `@oneOf` says. */
  readonly oneOf?: boolean;
  /** `@validate` on the field whose arguments this type stands for. */
  readonly selection?: LocatedSelection;
  /** `@validate` on single arguments. */
  readonly selections?: Readonly<Record<string, LocatedSelection>>;
  /** Types whose fields and field rules a framework has copied into this one. The rest is taken as with `rulesOf`. */
  readonly copiedFrom?: readonly { readonly type: string; readonly partial: boolean }[];
  /** The rules from `rulesFrom`. They replace the adopted rules of the types that this one extends. */
  readonly adopted?: AdoptedRules;
  /** Turns GraphQL's plain object into an instance of the decorated class, for its getters and methods. */
  readonly instantiate?: (plain: UserValue) => object;
}

export type Declarations = Readonly<Record<string, TypeDeclaration>>;
