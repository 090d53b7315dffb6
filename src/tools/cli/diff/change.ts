import type { BoundRule } from '../../../core/definition';
import type { SourceLocation } from '../../../core/problem';

export type Severity = 'breaking' | 'review' | 'safe';

export interface Change {
  readonly severity: Severity;
  readonly coordinate: string;
  readonly message: string;
  readonly source?: SourceLocation;
}

/** Records a change at one coordinate. */
export type Note = (severity: Severity, message: string, rule?: BoundRule) => void;

export type Pair<T> = readonly [old: T, next: T];

export function both<T, U>(pair: Pair<T>, map: (one: T, side: 0 | 1) => U): Pair<U> {
  return [map(pair[0], 0), map(pair[1], 1)];
}
