import type { CheckTools, Findings } from './check';
import type { OptionArguments, OptionSpec, OptionSpecs, ResolvedOptions } from './option';
import type { Fault } from './problem';
import type { BoundRule, Rule } from './rule';
import type { FieldShapes, Shape } from './shape';
import { listOf, type MaybePromise, type UserValue, type ValueOfType, type ValueType } from './value-type';

export type JsonSchema = Record<string, unknown>;

/** Where a rule stands. Only built-in constraints see it. */
export interface Place {
  /** The value's shape, in a schema. */
  readonly shape: Shape | undefined;
  /** The shape of the object that owns the value, in a schema. */
  readonly ownerShape: Shape | undefined;
  readonly fieldShapes: FieldShapes;
  /** Whether the rule stands on the object rather than on one of its fields. */
  readonly onObject: boolean;
  /** Gives the owning object the methods of its class, which GraphQL's plain arguments lack. */
  readonly instantiate: (owner: UserValue) => UserValue;
}

/** Helps a constraint to put a rule into words. */
export interface Wording {
  /** Prints a value as a reader would write it. A referenced option prints as its field's name. */
  readonly show: (option: unknown) => string;
  /** Describes nested rules in one line. */
  readonly rules: (rules: readonly BoundRule[]) => string;
}

interface Described<Specs extends OptionSpecs> {
  /** In camel case. It names the directive, and with a capital the mapping entry. */
  readonly name: string;
  /** One sentence on what the constraint is for. */
  readonly description: string;
  readonly options?: Specs;
  /** The option that a mapping's short form sets, as in `GreaterThan: 0`. */
  readonly defaultOption?: keyof Specs & string;
  /** Whether it may also stand on a whole object. Default: true if it accepts objects by name. */
  readonly onObjects?: boolean;
  /** One rule in plain words, for introspection. A referenced option is a `Reference`. Default: `description`. */
  readonly describe?: (options: ResolvedOptions<Specs>, wording: Wording) => string;
  /** Finds options that make no sense together, at start-up. A referenced option is a `Reference`. */
  readonly verify?: (options: ResolvedOptions<Specs>) => Fault | undefined;
}

/** A property that may depend on the options. A referenced option is undefined until a value is at hand. */
type ByOptions<Specs extends OptionSpecs, T> = T | ((options: Partial<ResolvedOptions<Specs>>) => T);

type Accepted<Types extends ValueType> = [ValueType] extends [Types] ? unknown : ValueOfType[Types];

export interface CheckSpec<Specs extends OptionSpecs, Types extends ValueType, Prepared> extends Described<Specs> {
  /** The types that `check` can get. The engine reports any other as INVALID_TYPE. Default: all. */
  readonly appliesTo?: ByOptions<Specs, Types | readonly Types[]>;
  /** Where the schema says list, judges each element. Default: true unless it accepts lists. */
  readonly perElement?: ByOptions<Specs, boolean>;
  /** Also runs on null and on an absent value. Default: false. */
  readonly checksNull?: boolean;
  /** Waits for the field's synchronous rules, and runs only if they pass. Default: true with a `lookup` option. */
  readonly deferred?: ByOptions<Specs, boolean>;
  /** Templates by code, or by `CODE:variant`: `Use {min, plural, one {# word} other {# words}} or more.` */
  readonly messages: Readonly<Record<string, string>>;
  /** The codes that one rule can give. A referenced option is a `Reference`. Default: all in `messages`. */
  readonly codes?: (options: ResolvedOptions<Specs>) => readonly string[];
  /** Keywords that reject no value that `check` accepts. Not asked of a rule with references. */
  readonly jsonSchema?: (options: ResolvedOptions<Specs>) => JsonSchema | undefined;
  /** Turns the options into what `check` gets, such as a compiled pattern. Runs once, or per value with references. */
  readonly prepare?: (options: ResolvedOptions<Specs>, place: Place) => Prepared;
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

/** What only built-in constraints say of themselves. */
export interface Traits {
  /** Gets enums as resolvers do, not by name. */
  readonly internalValues?: boolean;
  /** Sets the message of the engine's INVALID_TYPE. */
  readonly declaresType?: boolean;
  /** Leads into nested objects. */
  readonly cascades?: boolean;
  /** What its nested rules judge. Default: the same value. */
  readonly nests?: 'elements' | 'members';
  /** How its nested rules run. Default: together, option by option. */
  readonly alternatives?: boolean;
  /** Stands only directly inside this constraint, so it has no directive and no decorator. */
  readonly onlyInside?: string;
  /** Names that its expression may use besides `this`, `value`, `context` and those in `values`. */
  readonly variables?: readonly string[];
  /** Takes what `prepare` gave. Text that matches this pattern surely passes, so the emitter may test for that first. */
  readonly passesIfMatching?: (prepared: UserValue) => RegExp | undefined;
  /** The values that it compares with, each of which an enum must have. */
  readonly comparesWith?: (options: UserValue) => readonly unknown[];
  /** Finds options that make no sense where the rule stands, at start-up. */
  readonly verifyPlace?: (options: UserValue, place: Omit<Place, 'instantiate'>) => Fault | undefined;
  /** Builds the plan for its nested rules. The engine knows the type. */
  readonly compose?: unknown;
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
}

/** A constraint. Calling it declares a rule. */
export interface Constraint<Specs extends OptionSpecs = OptionSpecs> {
  (...options: OptionArguments<Specs>): Rule;
  readonly definition: Definition;
}

export interface AnyConstraint {
  readonly definition: Definition;
}

export type NoOptions = Record<never, never>;

/** Defines a constraint once. Its builder, directive, decorator, mapping name and JSON Schema derive from it. */
export function defineConstraint<
  const Specs extends OptionSpecs = NoOptions,
  Types extends ValueType = ValueType,
  Prepared = ResolvedOptions<Specs>,
>(spec: CheckSpec<Specs, Types, Prepared> | CompoundSpec<Specs>): Constraint<Specs> {
  return constraintOf(spec);
}

/** `defineConstraint` for a built-in constraint that has traits. */
export function defineBuiltIn<
  const Specs extends OptionSpecs = NoOptions,
  Types extends ValueType = ValueType,
  Prepared = ResolvedOptions<Specs>,
>(spec: CheckSpec<Specs, Types, Prepared> & Traits): Constraint<Specs> {
  return constraintOf(spec);
}

export function constraintOf<Specs extends OptionSpecs>(spec: object): Constraint<Specs> {
  const definition = { options: {}, messages: {}, ...spec } as Definition;
  return Object.assign((options: object = {}): Rule => ({ definition, options: options as Rule['options'] }), {
    definition,
  });
}

interface NamedSpec {
  readonly name: string;
  readonly spec: OptionSpec;
}

const specsByDefinition = /* @__PURE__ */ new WeakMap<Definition, readonly NamedSpec[]>();

/** The options with their names. Start-up asks for them several times for each rule. */
export function specsOf(definition: Definition): readonly NamedSpec[] {
  let specs = specsByDefinition.get(definition);
  if (!specs) {
    specs = Object.entries(definition.options).map(([name, spec]) => ({ name, spec }));
    specsByDefinition.set(definition, specs);
  }
  return specs;
}

/** Reads a property of a definition that may depend on the options. */
export function byOptions<T>(property: T | ((options: UserValue) => T), options: BoundRule['options']): T {
  return typeof property === 'function' ? (property as (options: unknown) => T)(options) : property;
}

/** The options as `describe`, `verify`, `codes` and a compound constraint get them. */
export function optionsWithReferences({ options, refs }: Pick<BoundRule, 'options' | 'refs'>): UserValue {
  return refs.size === 0 ? options : { ...options, ...Object.fromEntries(refs) };
}

/** The codes that a rule itself can report. */
export function codesOf(rule: BoundRule): readonly string[] {
  const { codes, messages } = rule.definition;
  return (
    codes?.(optionsWithReferences(rule)) ?? [...new Set(Object.keys(messages).map((key) => key.replace(/:.*/, '')))]
  );
}

export function standsOnObjects({ onObjects, appliesTo }: Definition): boolean {
  return onObjects ?? (typeof appliesTo !== 'function' && listOf(appliesTo).includes('object'));
}
