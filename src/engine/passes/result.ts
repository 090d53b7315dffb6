import type { Path } from '../../core/path';
import type { Advisory } from '../../core/severity';
import type { Violation } from '../../core/violation';
import type { Session } from '../run/session';
import type { Removal } from './removal';

/** Each kind of violation has limits of its own, so that none can use up those of the errors. */
export type ViolationKind = 'error' | Advisory | 'skipped';

/** A value to check, with what its request supplies. */
export interface Subject {
  /** The value after its transforms. */
  readonly value: unknown;
  readonly context: unknown;
  /** Called only if there is a violation to report. */
  locale(): string | undefined;
  /** How many violations of a kind may be listed. */
  allowance(kind: ViolationKind): number;
  /** The session in which an engine batches the request's lookups. */
  sessionOf(engine: object): Session;
}

export interface Listed {
  readonly violations: readonly Violation[];
  /** True if a limit has cut the list short. */
  readonly truncated: boolean;
}

export const NONE_LISTED: Listed = { violations: [], truncated: false };

/** An element that `skipInvalid` has taken out of its list. */
export interface SkippedElement {
  /** The element's path in the input as sent, such as `['rows', 3]`. */
  readonly path: Path;
  /** Why the element was skipped. Empty if the limit on violations had already been reached. */
  readonly violations: readonly Violation[];
}

/** What all the passes over a value have found. Every path is the one as sent. */
export interface CheckResult extends Readonly<Record<ViolationKind, Listed>> {
  /** The value without the skipped elements. */
  readonly value: unknown;
  readonly skippedElements: readonly SkippedElement[];
  /** Set if there are skipped elements. */
  readonly removal: Removal | undefined;
  /** What warning and report rules have thrown. */
  readonly crashes: readonly unknown[];
}

export const NOTHING_FOUND: Omit<CheckResult, 'value'> = {
  error: NONE_LISTED,
  warning: NONE_LISTED,
  report: NONE_LISTED,
  skipped: NONE_LISTED,
  skippedElements: [],
  removal: undefined,
  crashes: [],
};
