import type { Failure } from '../../core/check';
import type { BoundRule } from '../../core/definition';
import type { Groups } from '../../core/groups';
import type { PathKey } from '../../core/path';
import type { ValidatorOptions } from '../../core/settings';
import type { MaybePromise } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import type { Issue, Item } from '../../engine/run/outcome';
import type { Owner } from '../../engine/run/owner';
import type { Run } from '../../engine/run/run';
import type { Types } from './types';

export type Verdict = Violation[] | Promise<Violation[]>;

export type Values = Record<PathKey, unknown>;

/** The parts of the engine that few forms need. A plan that needs one sets it, so other bundles do without it. */
interface EngineParts {
  /** For async checks. */
  settle?: (items: Item[], run: Run) => Promise<Issue[]>;
  withoutRedundant?: (issues: Issue[]) => Issue[];
  /** For rules that depend on whether their siblings are valid, or that read the enclosing objects. */
  createOwner?: (typeName: string, object: unknown, outer: Owner) => Owner;
}

/** What the parts of one form share. */
export interface Form extends EngineParts {
  readonly types: Types;
  readonly settings: ValidatorOptions;
  readonly limits: { readonly maxDepth: number };
  readonly fromInputs?: boolean;
  /** Whether the form's values are an operation's variables. */
  readonly isOperation: boolean;
  readonly report: (rule: BoundRule, failure: Failure, path: PathKey[]) => Violation;
}

/** Builds the evaluator of a type's rules: for `groups`, or for a field's arguments as `@validate` says. */
export type Runner = (form: Form, typeName: string, groups?: Groups) => Evaluate;

/** Like `Promise.all(lists).then(next)`, but synchronous if no list is a promise. */
export function whenAll<List extends unknown[], T>(
  lists: MaybePromise<List>[],
  next: (lists: List[]) => T,
): T | Promise<T> {
  return lists.every(Array.isArray) ? next(lists as List[]) : Promise.all(lists as Promise<List>[]).then(next);
}
