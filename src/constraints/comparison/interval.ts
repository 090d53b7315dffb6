import type { CheckTools, Failure } from '../../core/check';
import type { Bound } from '../../core/option';
import type { Fault } from '../../core/problem';
import { nearestName } from '../../core/suggest';
import type { ValueType } from '../../core/value-type';
import { isWholeDay, momentOf, relativeMoment, timeSince, type Moment } from './dates';

type Limit = Bound | Moment | undefined;

/** What every ordering constraint prepares, in one shape, so that their checks stay monomorphic. */
export interface Interval {
  /** The limits for the fast path. NaN, which no number passes, stands for a limit of another type. */
  readonly min: number;
  readonly max: number;
  readonly lower: Limit;
  readonly upper: Limit;
  readonly code: string;
  readonly params: Readonly<Record<string, unknown>>;
}

function fastLimit(bound: Bound | undefined, open: number): number {
  return typeof bound === 'number' ? bound : bound === undefined ? open : NaN;
}

function limitOf(bound: Bound | undefined): Limit {
  return typeof bound === 'number' ? bound : (momentOf(bound) ?? bound);
}

export function intervalOf(
  lower: Bound | undefined,
  upper: Bound | undefined,
  code: string,
  params: Interval['params'],
): Interval {
  const [min, max] = [fastLimit(lower, -Infinity), fastLimit(upper, Infinity)];
  return { min, max, lower: limitOf(lower), upper: limitOf(upper), code, params: Object.freeze(params) };
}

/** Negative below the limit and positive above it. NaN if the two have no order, which fails every comparison. */
function compare(value: Bound, limit: Bound | Moment, tools: CheckTools): number {
  if (typeof limit === 'function') return timeSince(value, limit(tools));
  if (typeof value === 'object' || (typeof value === 'string') !== (typeof limit === 'string')) return NaN;
  return value < limit ? -1 : value > limit ? 1 : 0;
}

/** Spells out a bound such as `-18 years`, which a reader can neither work out nor read in every language. */
function spellOut(bound: unknown, value: Bound, tools: CheckTools): unknown {
  const time = relativeMoment(bound)?.(tools);
  // toJSON gives null for a time beyond what a Date can hold.
  const text = time === undefined ? null : (new Date(time).toJSON() as string | null);
  return text?.replace(isWholeDay(value) ? /T.*/ : /T00:00:00\.000Z|\.\d+/, '') ?? bound;
}

function judge(value: Bound, interval: Interval, tools: CheckTools, inclusive: boolean): Failure | undefined {
  const { lower, upper, code, params } = interval;
  const above = lower === undefined ? 1 : compare(value, lower, tools);
  const below = upper === undefined ? 1 : -compare(value, upper, tools);
  const room = Math.min(above, below);
  if (inclusive ? room >= 0 : room > 0) return undefined;
  if (typeof (lower ?? upper) !== 'function') return { code, params };
  const dates = Object.entries(params).map(([name, bound]) => [name, spellOut(bound, value, tools)] as const);
  return { code, variant: 'date', params: Object.fromEntries(dates) };
}

export function checkInclusive(value: Bound, interval: Interval, tools: CheckTools): Failure | undefined {
  return typeof value === 'number' && value >= interval.min && value <= interval.max
    ? undefined
    : judge(value, interval, tools, true);
}

export function checkExclusive(value: Bound, interval: Interval, tools: CheckTools): Failure | undefined {
  return typeof value === 'number' && value > interval.min && value < interval.max
    ? undefined
    : judge(value, interval, tools, false);
}

export type OrderedType = Extract<ValueType, 'number' | 'bigint' | 'string' | 'date'>;

/** The types that can be compared with a bound: all that have an order, while the bound is unknown. */
export function typesComparableWith(bound: unknown): OrderedType[] {
  if (typeof bound === 'number' || typeof bound === 'bigint') return ['number', 'bigint'];
  if (momentOf(bound)) return ['string', 'date'];
  return typeof bound === 'string' ? ['string'] : ['number', 'bigint', 'string', 'date'];
}

const DATE_LIKE =
  /^(?:\d{4}-\d+-\d|\d+[./]\d+[./]\d{4}|[+-]? ?\d+ ?(?:sec|min|hour|day|week|month|year)|[+-] ?\d+ ?[a-z]|(?:now|today|first|last|next) )/i;

/** A mistyped date would be compared as text, and pass or fail everything. */
export function verifyBound(bound: unknown): Fault | undefined {
  if (typeof bound !== 'string' || momentOf(bound)) return undefined;
  if (!DATE_LIKE.test(bound) && !nearestName(bound, ['tomorrow', 'yesterday'])) return undefined;
  return {
    cause: `"${bound}" looks like a date, but is not one.`,
    mend: 'Write it like "2030-01-31", "2030-01-31T09:00:00Z", "now", "today", "tomorrow" or "-18 years".',
  };
}
