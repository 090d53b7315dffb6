import type { CheckTools } from '../core/check';
import { DAY, startOfDay, timeOf } from './time';

/** Gives a bound in milliseconds. Only a relative bound reads the clock. */
export type Moment = (clock: Pick<CheckTools, 'now'>) => number;

const RELATIVE_DATE =
  /^(?=\S)(now|yesterday|today|tomorrow)?((?: ?[+-]\d{1,5} ?(?:second|minute|hour|day|week|month|year)s?)*)(?: utc)?$/;
const DAYS_AHEAD: Partial<Record<string, number>> = { yesterday: -1, today: 0, tomorrow: 1 };
const SECONDS: Partial<Record<string, number>> = { second: 1, minute: 60, hour: 3600, day: 86_400, week: 604_800 };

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
