import type { Rule } from '../../core/definition';
import type { Selection, SequenceStep } from '../../core/groups';
import type { Meaning, Notation } from '../../core/meaning';
import type { PathKey } from '../../core/path';
import type { ValidatorOptions } from '../../core/settings';
import type { Shape } from '../../core/shape';
import type { Test } from '../../engine/plan/condition';
import type { Form } from './form';
import type { PrintedPlan } from './printed/place';
import type { createValidate } from './schema';

// Generated files hold these shapes. A key keeps its meaning for good; one that an older runtime must not ignore
// comes with a new `format`. Format 1 holds declarations, which the browser plans. Format 2 holds the plan.
// Format 3 adds warnings and `skipInvalid`, and only forms that have those use it.

/** Gives the test of whether a list skips its invalid elements. */
export type SkipCondition = (form: Form, owner: Meaning, list: Meaning) => Test;

export interface FieldSpec {
  /** As GraphQL writes it: `[String!]!`. A name that no `TypeSpec` has is a scalar. */
  readonly type: string;
  /** The default value, as a client would send it. */
  readonly default?: unknown;
  /** Format 1. */
  readonly rules?: readonly Rule[];
  /** Format 1. */
  readonly validate?: Selection;
  /** Format 2. */
  readonly notation?: Notation | undefined;
  /** Format 2. */
  readonly transform?: (value: unknown, shape: Shape) => unknown;
  /**
   * Format 3: the `skipInvalid` rules of the list, of the lists inside it, and so on. True for one that always skips.
   */
  readonly skips?: readonly (readonly (SkipCondition | true)[])[];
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
  /**
   * The types of this type's fields, as functions, so that types can be recursive and a bundler drops the unused ones.
   */
  readonly uses?: readonly (() => TypeSpec)[];
}

/** A field that an operation selects. */
export interface CallSpec {
  readonly field: () => TypeSpec;
  /** The arguments, with null where a variable stands. */
  readonly args: Readonly<Record<string, unknown>>;
  /** Each is a variable's name, then its path in `args`. */
  readonly variables: readonly (readonly [string, ...PathKey[]])[];
  /** The values that `@skip` and `@include` variables must have for the field to run. */
  readonly conditions?: readonly (readonly [string, boolean])[];
}

/**
 * Which errors outside skipped elements surely refuse the call: `all`, if the form has all the server's rules.
 * Otherwise the server may skip more elements, so `asSent` counts only errors in a value that lost none. If a failure
 * can also keep other rules from running, `apartFromLists` counts only errors that read no such list.
 */
export type CertainErrors = 'all' | 'asSent' | 'apartFromLists';

export interface FormSpec {
  readonly format: number;
  /** An input type, or with `calls` an operation's variables. */
  readonly type: () => TypeSpec;
  readonly calls?: readonly CallSpec[];
  /** Format 3. */
  readonly passes?: typeof createValidate;
  /** Format 3: set if a list has `skipInvalid`. */
  readonly certainErrors?: CertainErrors;
  /** Format 3: the same form with its warning rules too. */
  readonly withWarnings?: Pick<FormSpec, 'type' | 'calls'>;
  readonly settings?: Pick<ValidatorOptions, 'bail' | 'messages' | 'limits' | 'exposePayload' | 'timeZone'>;
}
