import type {
  CheckSpec,
  CommonOptions,
  CompoundSpec,
  Definition,
  Enclosing,
  Findings,
  ResolvedOptions,
  Rule,
  Traits,
} from './definition';
import type { GivenByType, OptionSpec, OptionSpecs, OptionValue } from './option';
import { Reference } from './reference';
import type { MaybePromise, ValueType } from './value-type';

interface GivenWithRules extends GivenByType {
  constraints: Rule | readonly Rule[];
  constraintMap: Readonly<Record<string, Rule | readonly Rule[]>>;
}

type DataType = 'string' | 'int' | 'number' | 'boolean' | 'bound' | 'value';

type Given<Spec extends OptionSpec> =
  | OptionValue<Spec, GivenWithRules>
  | (Spec extends { list: true } ? readonly OptionValue<Spec, GivenWithRules>[] : never)
  | (Spec extends { fixed: true } ? never : Spec['type'] extends DataType ? Reference : never);

type RequiredNames<Specs> = {
  [Name in keyof Specs]: Specs[Name] extends { required: true } ? Name : never;
}[keyof Specs];

type AllOptional<Specs extends OptionSpecs> = { -readonly [Name in keyof Specs]?: Given<Specs[Name]> } & Omit<
  CommonOptions<keyof Specs & string>,
  keyof Specs & ('code' | 'severity' | 'description')
>;

/** The options as a user writes them. A required one may come through `refs` instead. */
type GivenOptions<Specs extends OptionSpecs> = [RequiredNames<Specs>] extends [never]
  ? AllOptional<Specs>
  : AllOptional<Specs> & ({ [Name in RequiredNames<Specs>]: Given<Specs[Name]> } | { refs: object });

export type OptionArguments<Specs extends OptionSpecs> = [RequiredNames<Specs>] extends [never]
  ? [options?: GivenOptions<Specs>]
  : [options: GivenOptions<Specs>];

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
  return constraintOf({ receives: 'enumNames', hasForeignCheck: 'check' in spec, ...spec });
}

type BuiltInSpec<Specs extends OptionSpecs, Types extends ValueType, Prepared> = Traits &
  Omit<CheckSpec<Specs, Types, Prepared>, 'check'> & {
    /** Only a rule with a condition gets `owner`. */
    readonly check: (
      ...given: [...Parameters<CheckSpec<Specs, Types, Prepared>['check']>, owner: Enclosing]
    ) => MaybePromise<Findings>;
  };

/** `defineConstraint` for a built-in constraint. */
export function defineBuiltIn<
  const Specs extends OptionSpecs = NoOptions,
  Types extends ValueType = ValueType,
  Prepared = ResolvedOptions<Specs>,
>(spec: BuiltInSpec<Specs, Types, Prepared>): Constraint<Specs> {
  return constraintOf(spec);
}

export function constraintOf<Specs extends OptionSpecs>(spec: object): Constraint<Specs> {
  const definition = { options: {}, messages: {}, receives: 'primitive', ...spec } as Definition;
  return Object.assign((options: object = {}): Rule => ({ definition, options: options as Rule['options'] }), {
    definition,
  });
}
