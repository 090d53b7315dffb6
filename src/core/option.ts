import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Callback } from './check';
import { BIGINT, BOOLEAN, DATE, INTEGER, isDate, NUMBER, STRING, type TypeSet, type UserValue } from './value-type';

/** A function in place of an expression. `self` is what an expression calls `this`. */
export type Condition = (
  self: UserValue,
  scope: {
    value: UserValue;
    context: UserValue;
    record?: UserValue;
    parent?: UserValue;
    args?: UserValue;
    stored?: UserValue;
  },
) => boolean;

/** What a comparison compares with. A string may be a date, such as `2030-01-31`, `today` or `+1 day`. */
export type Bound = number | bigint | string | Date;

/** What a user writes for each type of option, apart from nested rules. */
export interface GivenByType {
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
  /** A name in `schemas`, or the schema itself. */
  schema: string | StandardSchemaV1;
}

export type OptionType = keyof GivenByType | 'constraints' | 'constraintMap';

export interface OptionSpec {
  readonly type: OptionType;
  /** Takes a list. A single value stands for a list of one, as in GraphQL. */
  readonly list?: boolean;
  readonly required?: boolean;
  readonly default?: unknown;
  readonly oneOf?: readonly (string | number)[];
  /** The smallest number that the option accepts. */
  readonly min?: number;
  /** Must be known at start-up, so it cannot be a reference. */
  readonly fixed?: boolean;
  /** Set for an option whose value SDL cannot express, so the directive leaves it out. */
  readonly onlyInCode?: boolean;
  readonly description?: string;
}

export type OptionSpecs = Readonly<Record<string, OptionSpec>>;

/** One value of an option: one of its choices, or else what `Table` has for its type. */
export type OptionValue<Spec extends OptionSpec, Table extends Record<OptionType, unknown>> = Spec extends {
  oneOf: readonly (infer Choice)[];
}
  ? Choice
  : Table[Spec['type']];

const DATA_TESTS: Readonly<Partial<Record<OptionType, (value: unknown) => boolean>>> = {
  string: (value) => typeof value === 'string',
  int: (value) => Number.isInteger(value),
  number: (value) => Number.isFinite(value),
  boolean: (value) => typeof value === 'boolean',
  bound: (value) =>
    typeof value === 'string' || typeof value === 'bigint' || Number.isFinite(isDate(value) ? value.getTime() : value),
  value: () => true,
};

/** Tests only for the `~standard` property, because a schema need not be an object: ArkType's are functions. */
export function isStandardSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as Partial<StandardSchemaV1> | null | undefined)?.['~standard']?.validate === 'function';
}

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

const OPTION_TYPES: Readonly<Record<string, TypeSet>> = {
  string: STRING,
  int: INTEGER,
  number: NUMBER,
  boolean: BOOLEAN,
  bound: /* @__PURE__ */ ((): TypeSet => STRING | NUMBER | BIGINT | DATE)(),
};

/** Undefined for an option that takes any data, or none. */
export function typesOfOption(spec: OptionSpec): TypeSet | undefined {
  return OPTION_TYPES[spec.type];
}
