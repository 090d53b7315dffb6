import type { CheckTools } from '../../core/check';
import { isDate } from '../../core/value-type';

/** Gives a bound in milliseconds. Only a relative bound reads the clock. */
export type Moment = (clock: Pick<CheckTools, 'now'>) => number;

const DAY = 86_400_000;
const ISO_DATE =
  /^(\d{4}-\d\d-(\d\d))(?:[T ]([01]\d|2[0-3]):([0-5]\d)(?::((?:[0-5]\d|60)(?:\.\d+)?))?(?:Z|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)?)?$/i;
const RELATIVE_DATE =
  /^(?=\S)(now|yesterday|today|tomorrow)?((?: ?[+-]\d{1,5} ?(?:second|minute|hour|day|week|month|year)s?)*)(?: utc)?$/;
const DAYS_AHEAD: Partial<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };
const SECONDS: Partial<Record<string, number>> = { second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800 };

function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** Whether a value that `timeOf` can read names a whole day. */
export function isWholeDay(value: unknown): boolean {
  return typeof value === 'string' && value.length === 10;
}

/** The milliseconds of a Date or an ISO 8601 string, which is in UTC unless it has an offset. Otherwise NaN. */
export function timeOf(value: unknown): number {
  if (isDate(value)) return value.getTime();
  const parts = typeof value === 'string' && ISO_DATE.exec(value);
  if (!parts) return NaN;
  const [, date = '', day = 0, hours = 0, minutes = 0, seconds = 0, sign, zoneHours = 0, zoneMinutes = 0] = parts;
  const midnight = new Date(date);
  // Date turns 30 February into a day in March.
  if (midnight.getUTCDate() !== +day) return NaN;
  const offset = (+zoneHours * 60 + +zoneMinutes) * (sign === '-' ? -1 : 1);
  return midnight.getTime() + (+hours * 60 + +minutes - offset) * 60_000 + +seconds * 1000;
}

function shift(time: number, amount: number, unit: string): number {
  const seconds = SECONDS[unit];
  if (seconds) return time + amount * seconds * 1000;
  const date = new Date(time);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * (unit === 'year' ? 12 : 1));
  // A shorter month ends the step on its last day.
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return date.getTime();
}

/** Reads `today`, `-18 years` or `tomorrow +9 hours`. */
export function relativeMoment(bound: unknown): Moment | undefined {
  const parts = typeof bound === 'string' && bound.length < 128 && RELATIVE_DATE.exec(bound.toLowerCase());
  if (!parts) return undefined;
  const [, anchor = 'now', offsets = ''] = parts;
  const days = DAYS_AHEAD[anchor];
  const steps = [...offsets.matchAll(/([+-]\d+) ?([a-z]+?)s?\b/g)];
  return ({ now }) =>
    steps.reduce(
      (time, [, amount = 0, unit = '']) => shift(time, +amount, unit),
      days === undefined ? now.getTime() : startOfDay(now.getTime()) + days * DAY,
    );
}

/** Undefined if the bound is no date. */
export function momentOf(bound: unknown): Moment | undefined {
  const time = timeOf(bound);
  return Number.isNaN(time) ? relativeMoment(bound) : (): number => time;
}

/** Negative before the moment, positive after it, and NaN for what is no date. A whole day is compared by day. */
export function timeSince(value: unknown, moment: number): number {
  return timeOf(value) - (isWholeDay(value) ? startOfDay(moment) : moment);
}
