import type { Callback } from './check';
import type { BoundRule, CommonOptions, Reference, Rule } from './rule';
import { isDate, type UserValue } from './value-type';

/** Stands for an expression in TypeScript. `self` is what the expression calls `this`. */
export type Condition = (
  self: UserValue,
  scope: { value: UserValue; context: UserValue; record?: UserValue; args?: UserValue },
) => boolean;

/** What a comparison compares with. A string may be a date, such as `2030-01-31`, `today` or `+1 day`. */
export type Bound = number | bigint | string | Date;

interface GivenByType {
  string: string;
  int: number;
  number: number;
  boolean: boolean;
  bound: Bound;
  /** Any data. */
  value: unknown;
  /** A RegExp also fills the constraint's `flags` option. */
  pattern: string | RegExp;
  expression: string | Condition;
  /** The path of a sibling field. It is validated first, and the rule is skipped if it is invalid. */
  field: string;
  /** The path of a field to report at. */
  target: string;
  /** A name in `lookups`. */
  lookup: string;
  /** The name of a method of the owning object. */
  method: string;
  /** A name in `registries`. */
  registry: string;
  /** A name in `callbacks`, or the function itself. */
  callback: string | Callback;
  constraints: Rule | readonly Rule[];
  constraintMap: Readonly<Record<string, Rule | readonly Rule[]>>;
}

interface ResolvedByType extends Omit<
  GivenByType,
  'pattern' | 'registry' | 'callback' | 'constraints' | 'constraintMap'
> {
  registry: ReadonlyMap<string, readonly Rule[]>;
  pattern: string;
  callback: Callback;
  constraints: readonly BoundRule[];
  constraintMap: ReadonlyMap<string, readonly BoundRule[]>;
}

export type OptionType = keyof GivenByType;

export interface OptionSpec {
  readonly type: OptionType;
  /** Takes a list. A single value stands for a list of one, as in GraphQL. */
  readonly list?: boolean;
  readonly required?: boolean;
  readonly default?: unknown;
  readonly oneOf?: readonly (string | number)[];
  /** The least number that it takes. */
  readonly min?: number;
  /** Must be known at start-up, so it cannot be a reference. */
  readonly fixed?: boolean;
  readonly description?: string;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

type DataType = 'string' | 'int' | 'number' | 'boolean' | 'bound' | 'value';

type One<Spec extends OptionSpec, Table extends Record<OptionType, unknown>> = Spec extends {
  oneOf: readonly (infer Choice)[];
}
  ? Choice
  : Table[Spec['type']];

type Given<Spec extends OptionSpec> =
  | One<Spec, GivenByType>
  | (Spec extends { list: true } ? readonly One<Spec, GivenByType>[] : never)
  | (Spec extends { fixed: true } ? never : Spec['type'] extends DataType ? Reference : never);

type RequiredNames<Specs> = {
  [Name in keyof Specs]: Specs[Name] extends { required: true } ? Name : never;
}[keyof Specs];

type AllOptional<Specs extends OptionSpecs> = { -readonly [Name in keyof Specs]?: Given<Specs[Name]> } & CommonOptions<
  keyof Specs & string
>;

/** The options as a user writes them. A required one may come through `refs` instead. */
export type GivenOptions<Specs extends OptionSpecs> = [RequiredNames<Specs>] extends [never]
  ? AllOptional<Specs>
  : AllOptional<Specs> & ({ [Name in RequiredNames<Specs>]: Given<Specs[Name]> } | { refs: object });

export type OptionArguments<Specs extends OptionSpecs> = [RequiredNames<Specs>] extends [never]
  ? [options?: GivenOptions<Specs>]
  : [options: GivenOptions<Specs>];

/** The options as a check gets them. */
export type ResolvedOptions<Specs extends OptionSpecs> = {
  readonly [Name in keyof Specs]:
    | (Specs[Name] extends { list: true }
        ? readonly One<Specs[Name], ResolvedByType>[]
        : One<Specs[Name], ResolvedByType>)
    | (Specs[Name] extends { required: true } | { default: unknown } ? never : undefined);
};

const DATA_TESTS: Readonly<Partial<Record<OptionType, (value: unknown) => boolean>>> = {
  string: (value) => typeof value === 'string',
  int: (value) => Number.isInteger(value),
  number: (value) => Number.isFinite(value),
  boolean: (value) => typeof value === 'boolean',
  bound: (value) =>
    typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(isDate(value) ? value.getTime() : value),
  value: () => true,
};

export function holdsData(spec: OptionSpec): boolean {
  return spec.type in DATA_TESTS;
}

export function takesReference(spec: OptionSpec): boolean {
  return holdsData(spec) && !spec.fixed;
}

/** Whether a normalised value suits an option that holds data. */
export function suitsOption(spec: OptionSpec, value: unknown): boolean {
  return (spec.list ? (value as unknown[]) : [value]).every(
    (one) =>
      DATA_TESTS[spec.type]?.(one) === true &&
      (spec.oneOf?.includes(one as string) ?? true) &&
      (spec.min === undefined || (one as number) >= spec.min),
  );
}

/** Wraps a single value for a list option, and lets `4` stand for the choice `'4'`. */
export function normaliseOption(spec: OptionSpec, value: unknown): unknown {
  const one = (item: unknown): unknown =>
    spec.oneOf && spec.type === 'string' && typeof item === 'number' ? String(item) : item;
  if (!spec.list) return one(value);
  return Array.isArray(value) ? value.map(one) : [one(value)];
}
