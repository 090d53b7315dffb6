import type { GraphQLFieldResolver, GraphQLResolveInfo } from 'graphql';
import type { AnyConstraint } from '../core/define';
import { accepting, ANYTHING, byName, cannotBe, CONSTRAINTS, FUNCTION, oneOf, SWITCH } from '../core/option-rows';
import type { OptionTable } from '../core/option-table';
import type { Fault } from '../core/problem';
import type { ValidatorOptions } from '../core/settings';
import type { Severity } from '../core/severity';
import { isPlainObject, ownEntry, type MaybePromise, type UserValue } from '../core/value-type';
import type { Violation } from '../core/violation';
import { VALIDATOR_OPTIONS } from '../engine/verify/settings';
import type { Format } from './constraint-directive/own-format';

/** What a resolver would get. */
export interface FieldCall<Context = UserValue> {
  readonly source: UserValue;
  readonly args: UserValue;
  readonly context: Context;
  readonly info: GraphQLResolveInfo;
}

export interface ObservedViolation extends Omit<Violation, 'severity'> {
  severity: Severity;
  /** Where the rule is declared: `VoucherInput.code`, or `Mutation.save(code:)` for an argument. */
  rule: string;
}

/** What the rules found for one call of a field. */
export interface ValidationEvent<Context = UserValue> {
  /** The field: `Mutation.save`. */
  readonly coordinate: string;
  /** `reported` if it passed only because of `reportOnly` or the severity `report`. `failed` if a rule threw. */
  readonly outcome: 'passed' | 'refused' | 'reported' | 'failed';
  /** Errors first, then warnings, then reports. */
  readonly violations: readonly ObservedViolation[];
  /** True if a limit has cut the list short. */
  readonly truncated: boolean;
  /** What a rule threw. */
  readonly error: unknown;
  readonly isDryRun: boolean;
  readonly durationMs: number;
  readonly operationName: string | undefined;
  readonly context: Context;
}

export interface ValidationOptions<Context = UserValue> extends ValidatorOptions<Context> {
  /** Your own constraints. Those given to `withConstraints` are found without this. */
  readonly constraints?: readonly AnyConstraint[];
  /** Your own formats for `@constraint(format:)`, by name. */
  readonly formats?: Readonly<Record<string, Format>>;
  /** Runs before the rules of every field that has some. It must return true to let the call through. */
  readonly authorize?: (call: FieldCall<Context>) => MaybePromise<boolean>;
  /**
   * Gets the violations of a field. What it returns, unless that is undefined, stands for the resolver's result, and no
   * error is raised. It is not called in a dry run, or for the root field of a subscription. `truncated` is true if a limit
   * has cut the list short.
   */
  readonly onViolations?: (
    violations: Violation[],
    call: FieldCall<Context> & { readonly truncated: boolean },
  ) => unknown;
  /** Is told of each call whose rules have run. What it returns or throws changes nothing. */
  readonly onValidated?: (event: ValidationEvent<Context>) => unknown;
  /** Where it is true, a field runs as it would without validation, and only `onValidated` is told. Default: false. */
  readonly reportOnly?: boolean | ((field: { readonly coordinate: string; readonly context: Context }) => boolean);
  /** With `explicit`, nested inputs are validated only through `valid`. Default: `auto`. */
  readonly cascade?: 'auto' | 'explicit';
  /** Authorises and validates every root field of a mutation before the first one runs. Default: false. */
  readonly atomic?: boolean;
  /** Adds the rules to the descriptions in introspection. Default: true. */
  readonly describe?: boolean;
  /** Adds `Query._validationRules`: the whole schema as SDL, with the rules that a form can run. Default: false. */
  readonly publishRules?: boolean;
  /** The status of a response with violations. Default: 200, which is the only one that a gateway passes on whole. */
  readonly httpStatus?: number;
  /** Gives a language tag or an `Accept-Language` header. Default: that header of the request. */
  readonly locale?: (context: Context) => string | null | undefined;
  /** The server's own `fieldResolver`, if it has one, for fields without a resolver. */
  readonly fieldResolver?: GraphQLFieldResolver<UserValue, Context>;
}

export const VALIDATION_OPTIONS: OptionTable<ValidationOptions> = {
  ...VALIDATOR_OPTIONS,
  constraints: CONSTRAINTS,
  // `formats` may be a module with other exports, so an entry is checked only where a `@constraint` names it.
  formats: byName(ANYTHING),
  authorize: FUNCTION,
  onViolations: FUNCTION,
  onValidated: FUNCTION,
  reportOnly: (value, label, report) => (typeof value === 'function' ? value : SWITCH(value, label, report)),
  cascade: oneOf('auto', 'explicit'),
  atomic: SWITCH,
  describe: SWITCH,
  publishRules: SWITCH,
  httpStatus: accepting(
    (status) => Number.isInteger(status) && Number(status) >= 200 && Number(status) <= 599,
    'Give a status such as 422.',
    cannotBe,
  ),
  locale: FUNCTION,
  fieldResolver: FUNCTION,
};

/** For a framework that builds the schema in code, and so has no `withConstraints`. */
export interface CodeFirstOptions<Context = UserValue> extends ValidationOptions<Context> {
  /** Lets clients send `mutation @dryRun`. Default: false. */
  readonly dryRun?: boolean;
}

export const CODE_FIRST_OPTIONS: OptionTable<CodeFirstOptions> = { ...VALIDATION_OPTIONS, dryRun: SWITCH };

export const GROWING_LISTS = ['mappings', 'constraints', 'locales'];

/** Later options win. Tables such as `lookups`, and lists of mappings, constraints and locales, add up. */
export function mergeOptions(all: readonly ValidationOptions[]): ValidationOptions {
  const merged: Record<string, unknown> = {};
  for (const [name, value] of all.flatMap((options) => Object.entries<unknown>({ ...options }))) {
    const earlier = merged[name];
    if (isPlainObject(earlier) && isPlainObject(value)) merged[name] = { ...earlier, ...value };
    else if (GROWING_LISTS.includes(name) && value) merged[name] = [...new Set([earlier ?? [], value].flat())];
    else merged[name] = value ?? earlier;
  }
  return merged;
}

const MISPLACED_OPTIONS: Readonly<Record<string, string>> = {
  dryRun: 'Give it to withConstraints, which defines the directive.',
  enforce: 'Give it to validationPlugin or useValidation.',
};

/** For an option that is spelt right, but belongs to another function. */
export function explainMisplacedOption(name: string, fault: Fault): Fault {
  return { ...fault, mend: ownEntry(MISPLACED_OPTIONS, name) ?? fault.mend };
}
