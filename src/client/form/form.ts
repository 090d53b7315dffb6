import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Groups } from '../../core/groups';
import type { PathKey } from '../../core/path';
import type { MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import type { Issue, Item } from '../../engine/run/outcome';
import type { Environment, Run } from '../../engine/run/run';
import type { Types } from './types';

export type Verdict = Violation[] | Promise<Violation[]>;

export type Values = Record<PathKey, unknown>;

/** What the parts of one form share. */
export interface Form extends Environment {
  readonly types: Types;
  readonly report: (rule: BoundRule, failure: Failure, path: PathKey[]) => Violation;
  /** Set by the plans that can be async, so that other forms do without the code. */
  settle?: (items: Item[], run: Run) => Promise<Issue[]>;
  /** Set in the same way by the plans that can report too much. */
  withoutRedundant?: (issues: Issue[]) => Issue[];
}

/** Gives what runs a type's rules: under `groups`, or for a field's arguments under what `@validate` says. */
export type Runner = (form: Form, typeName: string, groups?: Groups) => Evaluate;

/** Goes on at once, unless one of the values is pending. */
export function whenAll<Value extends unknown[], T>(
  values: MaybePromise<Value>[],
  next: (lists: Value[]) => T,
): T | Promise<T> {
  return values.every(Array.isArray) ? next(values as Value[]) : Promise.all(values.map(async (one) => one)).then(next);
}
