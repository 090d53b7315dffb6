// Rules and definitions refer to each other, so their types share this file.
import type { Callback, CheckTools, Failure, Revalidation } from './check';
import { Meaning, type Notation } from './meaning';
import type { GivenByType, OptionSpecs, OptionValue } from './option';
import type { Path } from './path';
import type { Fault, SourceLocation } from './problem';
import { Reference } from './reference';
import type { Advisory, Severity } from './severity';
import type { FieldShapes, Shape } from './shape';
import type { MaybePromise, UserValue, ValueOfType, ValueType } from './value-type';

export type JsonSchema = Record<string, unknown>;

/** One use of a constraint, as it was declared. Nothing in it is checked before start-up. */
export interface Rule {
  readonly definition: Definition;
  readonly options: Readonly<Record<string, unknown>>;
  readonly source?: SourceLocation;
  /** Lets the field be left out, as in a partial update: presence rules, also nested ones, accept an absent value. */
  readonly partial?: boolean;
  /** Set by a mapping in Symfony's dialect. There, `valid` hands a step of a group sequence on under its own name. */
  readonly fromSymfony?: boolean;
}

/** The options that every constraint takes. */
export interface CommonOptions<Name extends string = string> {
  /** Default: `['Default']`. */
  groups?: string | readonly string[];
  /** Replaces the message: for all codes, or by code. */
  message?: string | Readonly<Record<string, string>>;
  /** Replaces the code of the rule's violations. */
  code?: string;
  /** A `warning` is told to the client, and a `report` only to `onValidated`. Neither refuses. Default: `error`. */
  severity?: Severity;
  /** Replaces the rule's description in introspection and JSON Schema. */
  description?: string;
  /** Data of your own. Clients get only the keys in `exposePayload`. */
  payload?: Readonly<Record<string, unknown>>;
  /** Takes options from other values: `{ min: 'minLength', max: 'context.plan.maxLength' }`. */
  refs?: Readonly<Partial<Record<Name, string>>>;
}

/** A rule in the model: its defaults filled in, its references set apart, and its nested rules bound as well. */
export interface BoundRule {
  readonly definition: Definition;
  /** The constraint's own options, without the common ones and those that come from references. */
  readonly options: Readonly<Record<string, unknown>>;
  readonly refs: ReadonlyMap<string, Reference>;
  /** The groups that the rule names or inherits. */
  readonly groups: readonly string[];
  /** `groups`, and the groups that they imply. */
  readonly memberOf: ReadonlySet<string>;
  /** The type that declares the rule. */
  readonly owner: string;
  /** The field or argument that the rule is declared on. Absent for a rule on the whole type. */
  readonly field?: string;
  /** Whether this rule, or a rule around it, names groups. */
  readonly namesGroups: boolean;
  readonly message?: CommonOptions['message'];
  readonly code?: string;
  /** Absent for an error, and for a composite whose nested rules differ in severity. */
  readonly severity?: Advisory;
  readonly description?: string;
  readonly payload?: CommonOptions['payload'];
  /** The directly nested rules from all options, or the rules that a compound constraint expands to. */
  readonly children: readonly BoundRule[];
  readonly declared: Rule;
  /** Set on the copy whose `options` hold the referenced values of one object. */
  readonly isResolved?: boolean;
  /** On a resolved copy, the options whose values come from a stored record and so must stay private. */
  readonly withheld?: readonly string[];
  /** Whether this rule, or a rule around it, was declared as `partial`. */
  readonly isPartial?: boolean;
  /** Set when several `valid` rules are merged into one: all the groups that they pass to the nested object. */
  readonly handsOn?: readonly string[];
}

/** Asks the engine to run other constraints on a part of the value. */
export interface Delegation {
  readonly value: unknown;
  readonly constraints: readonly Rule[];
  readonly path?: Path | string;
}

export type Finding = Failure | Delegation | Revalidation;

/** What a check returns: nothing, if the value is valid. */
export type Findings = Finding | readonly Finding[] | undefined | void;

interface ResolvedByType extends Omit<GivenByType, 'pattern' | 'registry' | 'callback'> {
  registry: ReadonlyMap<string, readonly Rule[]>;
  pattern: string;
  callback: Callback;
  constraints: readonly BoundRule[];
  constraintMap: ReadonlyMap<string, readonly BoundRule[]>;
}

/** The options as a check gets them. */
export type ResolvedOptions<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]:
    | (Specs[Name] extends { list: true }
        ? readonly OptionValue<Specs[Name], ResolvedByType>[]
        : OptionValue<Specs[Name], ResolvedByType>)
    | (Specs[Name] extends { required: true } | { default: unknown } ? never : undefined);
};

/** What is known about the field or object that a rule is declared on. */
export interface RuleLocation {
  /** The value's shape, in a schema. */
  readonly shape: Shape | undefined;
  /** The shape of the object that owns the value, in a schema. */
  readonly ownerShape: Shape | undefined;
  readonly fieldShapes: FieldShapes;
  readonly meaning: Meaning;
  readonly ownerMeaning: Meaning;
  /** Whether the rule stands on the object rather than on one of its fields. */
  readonly onObject: boolean;
  /** Gives the owning object the methods of its class, which GraphQL's plain arguments lack. */
  readonly instantiate: (owner: UserValue) => UserValue;
  /** The rule's options that come from sibling fields. */
  readonly referenced: BoundRule['refs'] | undefined;
}

export type StaticLocation = Omit<RuleLocation, 'instantiate' | 'referenced'>;

/** An object that is being validated, and the objects around it. The check of a rule with a condition gets it last. */
export interface Enclosing {
  /** For an update, it also has the record's values of the fields that were not sent. */
  readonly object: unknown;
  readonly sent: unknown;
  readonly update: { readonly record: unknown } | undefined;
  readonly meaning: Meaning;
  readonly outer: Enclosing | undefined;
}

/** Helps a constraint to put a rule into words. */
export interface Wording {
  /** Prints a value as a reader would write it. A referenced option prints as its field's name. */
  readonly show: (option: unknown) => string;
  /** Describes nested rules in one line. */
  readonly rules: (rules: readonly BoundRule[]) => string;
}

interface Described<Specs extends OptionSpecs> {
  /** The constraint's name, in camel case. It names the directive and, capitalised, the mapping entry. */
  readonly name: string;
  /** One sentence on what the constraint is for. */
  readonly description: string;
  readonly options?: Specs;
  /** The option that a mapping's short form sets, as in `GreaterThan: 0`. */
  readonly defaultOption?: keyof Specs & string;
  /** Whether the constraint may also be declared on a whole object. Default: true if `appliesTo` lists `object`. */
  readonly onObjects?: boolean;
  /** One rule in plain words, for introspection. A referenced option is a `Reference`. Default: `description`. */
  readonly describe?: (options: ResolvedOptions<Specs>, wording: Wording) => string;
  /** Finds options that make no sense together, at start-up. A referenced option is a `Reference`. */
  readonly verify?: (options: ResolvedOptions<Specs>) => Fault | undefined;
}

/** A property that may depend on the options. A referenced option is undefined until a value is at hand. */
type ByOptions<Specs extends OptionSpecs, T> = T | ((options: Partial<ResolvedOptions<Specs>>) => T);

export type Accepted<Types extends ValueType> = [ValueType] extends [Types] ? unknown : ValueOfType[Types];

export interface CheckSpec<Specs extends OptionSpecs, Types extends ValueType, Prepared> extends Described<Specs> {
  /** The types that `check` can get. The engine reports any other as INVALID_TYPE. Default: all. */
  readonly appliesTo?: ByOptions<Specs, Types | readonly Types[]>;
  /** Checks each element where the schema's type is a list. Default: true unless the constraint accepts lists. */
  readonly perElement?: ByOptions<Specs, boolean>;
  /** Also runs on null and on an absent value. Default: false. */
  readonly checksNull?: boolean;
  /** Waits for the field's synchronous rules, and runs only if they pass. Default: true with a `lookup` option. */
  readonly deferred?: ByOptions<Specs, boolean>;
  /** Templates by code, or by `CODE:variant`: `Use {min, plural, one {# word} other {# words}} or more.` */
  readonly messages: Readonly<Record<string, string>>;
  /** The codes that one rule can give. A referenced option is a `Reference`. Default: all in `messages`. */
  readonly codes?: (options: ResolvedOptions<Specs>) => readonly string[];
  /**
   * JSON Schema keywords, which must accept every value that `check` accepts. Not called for a rule with references.
   */
  readonly jsonSchema?: (options: ResolvedOptions<Specs>, location: RuleLocation) => JsonSchema | undefined;
  /** Turns the options into what `check` gets, such as a compiled pattern. Runs once, or per value with references. */
  readonly prepare?: (options: ResolvedOptions<Specs>, location: RuleLocation) => Prepared;
  /** `parent` is the object that owns the value; on a whole object, the object itself. */
  readonly check: (
    value: Accepted<Types>,
    options: NoInfer<Prepared>,
    tools: CheckTools,
    parent: UserValue,
  ) => MaybePromise<Findings>;
}

/** A name for a reusable set of rules. */
export interface CompoundSpec<Specs extends OptionSpecs> extends Described<Specs> {
  /** A referenced option is a `Reference`, to be handed on. */
  readonly constraints: (options: ResolvedOptions<Specs>) => readonly Rule[];
}

/** What a rule's `check` is given for a value. */
export type Receives =
  /** The value as a resolver gets it. */
  | 'parsed'
  /** Like `parsed`, but with enum values as their names. */
  | 'enumNames'
  /** Enums by name, and an object such as a `URL` as the text or number that it stands for. */
  | 'primitive'
  /** The value as `equal` and `order` take it. Referenced options are converted likewise. */
  | 'comparable';

export type Relation = '>=' | '>' | '<=' | '<';

/** One side of a range. `bound` is an option's value, so it may be a `Reference`. */
export interface Limit {
  readonly measure: 'value' | 'items' | 'codepoints' | 'bytes' | 'graphemes' | 'symbols';
  readonly relation: Relation;
  readonly bound: unknown;
}

/** A use of a constraint on a field, with a value that passes and one that fails. Undefined leaves the field out. */
export interface Example {
  /** The field's GraphQL type. Default: what suits the values. */
  readonly type?: string;
  /** The rule's options, as a directive takes them. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** The values of the other fields that the rule reads. */
  readonly siblings?: Readonly<Record<string, unknown>>;
  /** The field's value in the stored record, for a rule that needs one. */
  readonly stored?: unknown;
  readonly passes: unknown;
  readonly fails?: unknown;
  /** For a transform, what `passes` turns into. */
  readonly becomes?: unknown;
}

/** The properties that only built-in constraints can set. */
export interface Traits {
  /** The constraint reference shows this example, and a test runs it. */
  readonly example?: Example;
  /** Default: `primitive` for a built-in constraint, and `enumNames` for a user's. */
  readonly receives?: Receives | ((options: UserValue) => Receives);
  /** Set for a check that runs user or third-party code. It may report any code, and its `prepare` may throw. */
  readonly hasForeignCheck?: boolean;
  /** Says how other rules read the text of the same field. */
  readonly notation?: (options: UserValue) => Notation | undefined;
  /**
   * The rule passes exactly if all these limits hold. The planner builds a fast path from them, and `diff` compares
   * them.
   */
  readonly limits?: (options: UserValue) => readonly Limit[] | undefined;
  /** Compares with the stored record, so it stands only on a field of a type with `stored`. */
  readonly readsRecord?: boolean;
  /** For a code that is not in `messages`: the constraint whose message it gets. */
  readonly messageSource?: (failure: Failure) => Pick<Definition, 'name' | 'messages'> | undefined;
  /** Sets the message of the engine's INVALID_TYPE. */
  readonly declaresType?: boolean;
  /** Whether violations are reported at the list's elements, at any depth, instead of at the list. */
  readonly reportsAtElements?: (options: UserValue) => boolean;
  /**
   * The fix to suggest when the constraint is put on a type that it does not accept. Default: derived from the two
   * types.
   */
  readonly adviceOnOtherTypes?: string;
  /** Set for `skipInvalid`, which checks nothing and says what becomes of its list's invalid elements. */
  readonly skipsInvalid?: boolean;
  /** Whether the constraint validates nested objects, as `valid` does. */
  readonly cascades?: boolean;
  /** What the nested rules are applied to. Default: the value itself. */
  readonly nests?: 'elements' | 'members';
  /** Whether the rule passes as soon as one of its nested rules does. */
  readonly alternatives?: boolean;
  /** Names the only constraint that this one may be nested in. It then has no directive and no decorator. */
  readonly onlyInside?: string;
  /** Names that its expression may use besides those that every expression has. */
  readonly variables?: readonly string[];
  /**
   * Takes what `prepare` gave. Text that matches this pattern surely passes, so the emitter may test for that first.
   */
  readonly passesIfMatching?: (prepared: UserValue) => RegExp | undefined;
  /** Whether the rule passes every non-null value of a type that it accepts. */
  readonly passesIfPresent?: (options: UserValue) => boolean;
  /** Values that surely pass when the input is strictly equal to one of them. */
  readonly passesIfAmong?: (options: UserValue) => readonly unknown[] | undefined;
  /**
   * For a rule that one pattern decides, given the result of `prepare`. Text passes exactly if it matches (with
   * `refuses`, if it does not), and the failure is always the same.
   */
  readonly decidedBy?: (prepared: UserValue) => { readonly pattern: RegExp; readonly refuses: boolean } | undefined;
  /** The constants that the rule compares with, so that start-up can refuse one that the field can never hold. */
  readonly comparesWith?: (options: UserValue) => { readonly values: readonly unknown[]; readonly refuses: boolean };
  /**
   * Finds options that make no sense where the rule stands, at start-up. A referenced option is a `Reference`.
   * `zones` holds the option `timeZone`, or for a function the zones at both ends of the world.
   */
  readonly verifyLocation?: (
    options: UserValue,
    location: StaticLocation,
    zones: readonly (string | undefined)[],
  ) => Fault | undefined;
  /** Plans its nested rules. `defineComposite` gives it its type, which belongs to the engine. */
  readonly plan?: unknown;
}

/** A constraint as the engine reads it, whatever its options. */
export interface Definition
  extends
    Omit<Partial<CheckSpec<UserValue, ValueType, UserValue>>, 'options'>,
    Omit<Partial<CompoundSpec<UserValue>>, 'options'>,
    Traits {
  readonly name: string;
  readonly description: string;
  readonly options: OptionSpecs;
  readonly messages: Readonly<Record<string, string>>;
  /** Set for a transform, which has no check. */
  readonly transform?: (value: UserValue, options: UserValue) => unknown;
}
