import { DAY, startOfDay, timeOf } from './time';
import { fromWallTime, instantOf, toWallTime, type Clock } from './time-zones';

/** Gives a bound in milliseconds. Only a relative bound reads the clock. */
export type Moment = (clock: Clock) => number;

const RELATIVE_DATE =
  /^(?=\S)(now|yesterday|today|tomorrow)?((?: ?[+-]\d{1,5} ?(?:second|minute|hour|day|week|month|year)s?)*)(?: utc)?$/;
const DAYS_AHEAD: Partial<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };
const SECONDS: Partial<Record<string, number>> = { second: 1, minute: 60, hour: 3600 };
const DAYS: Partial<Record<string, number>> = { day: 1, week: 7 };

/** Days and longer steps keep the time that the clocks show, also across a change of daylight saving time. */
function shift(time: number, amount: number, unit: string, timeZone: string | undefined): number {
  const seconds = SECONDS[unit];
  if (seconds) return time + amount * seconds * 1000;
  const [wallTime, days] = [toWallTime(time, timeZone), DAYS[unit]];
  if (days) return fromWallTime(wallTime + amount * days * DAY, timeZone);
  const date = new Date(wallTime);
  const day = date.getUTCDate();
  date.setUTCMonth(date.getUTCMonth() + amount * (unit === 'year' ? 12 : 1));
  // Clamp to the last day of a shorter month: 31 January plus one month is the end of February.
  if (date.getUTCDate() !== day) date.setUTCDate(0);
  return fromWallTime(date.getTime(), timeZone);
}

/** Reads `today`, `-18 years` or `tomorrow +9 hours`. */
export function relativeMoment(bound: unknown): Moment | undefined {
  const parts = typeof bound === 'string' && bound.length < 128 && RELATIVE_DATE.exec(bound.toLowerCase());
  if (!parts) return undefined;
  const [, anchor = 'now', offsets = ''] = parts;
  const days = DAYS_AHEAD[anchor];
  const steps = [...offsets.matchAll(/([+-]\d+) ?([a-z]+?)s?\b/g)];
  return ({ now, timeZone }) =>
    steps.reduce(
      (time, [, amount = 0, unit = '']) => shift(time, +amount, unit, timeZone),
      days === undefined
        ? now.getTime()
        : fromWallTime(startOfDay(toWallTime(now.getTime(), timeZone)) + days * DAY, timeZone),
    );
}

/** Undefined if the bound is no date. */
export function momentOf(bound: unknown): Moment | undefined {
  if (Number.isNaN(timeOf(bound))) return relativeMoment(bound);
  return ({ timeZone }) => instantOf(bound, timeZone);
}
