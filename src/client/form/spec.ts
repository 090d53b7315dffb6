import type { Rule } from '../../core/definition';
import type { Selection, SequenceStep } from '../../core/groups';
import type { Notation } from '../../core/meaning';
import type { PathKey } from '../../core/path';
import type { ValidatorOptions } from '../../core/settings';
import type { Shape } from '../../core/shape';
import type { PrintedPlan } from './printed/place';

// Generated files hold these shapes. A key keeps its meaning for good; one that an older runtime must not ignore
// comes with a new `format`. Format 1 holds declarations, which the browser plans. Format 2 holds the plan.

export interface FieldSpec {
  /** As GraphQL writes it: `[String!]!`. A name that no `TypeSpec` has is a scalar. */
  readonly type: string;
  /** As a client would send it. */
  readonly default?: unknown;
  /** Format 1. */
  readonly rules?: readonly Rule[];
  /** Format 1. */
  readonly validate?: Selection;
  /** Format 2. */
  readonly notation?: Notation | undefined;
  /** Format 2. */
  readonly transform?: (value: unknown, shape: Shape) => unknown;
}

/** An input type, an enum, or the arguments of a field. */
export interface TypeSpec {
  readonly name: string;
  readonly values?: readonly string[];
  readonly fields?: Readonly<Record<string, FieldSpec>>;
  readonly oneOf?: boolean;
  /** Format 1. */
  readonly rules?: readonly Rule[];
  /** Format 1. */
  readonly groupSequence?: readonly SequenceStep[];
  /** Format 1. */
  readonly validate?: Selection;
  /** Format 2. */
  readonly plan?: PrintedPlan;
  /** Format 2: the plan for where `bail` is set. */
  readonly bailingPlan?: PrintedPlan;
  /** The types of its fields. Functions, so that types can be recursive and a bundler drops the unused ones. */
  readonly uses?: readonly (() => TypeSpec)[];
}

/** A field that an operation selects. */
export interface CallSpec {
  readonly field: () => TypeSpec;
  /** The arguments, with null where a variable stands. */
  readonly args: Readonly<Record<string, unknown>>;
  /** Each is a variable's name, then its path in `args`. */
  readonly variables: readonly (readonly [string, ...PathKey[]])[];
  /** What `@skip` and `@include` need variables to be. */
  readonly conditions?: readonly (readonly [string, boolean])[];
}

export interface FormSpec {
  readonly format: number;
  /** An input type, or with `calls` an operation's variables. */
  readonly type: () => TypeSpec;
  readonly calls?: readonly CallSpec[];
  readonly settings?: Pick<ValidatorOptions, 'bail' | 'messages' | 'limits' | 'exposePayload' | 'timeZone'>;
}
