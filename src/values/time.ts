// Dates, times of day and durations in milliseconds. Each function gives NaN for a value of another kind.
import { lazyPattern } from '../core/lazy-pattern';
import { isDate } from '../core/value-type';
import { DateText, ScalarDate } from './interpreted';
import { oncePerLongText } from './long-text';

export const DAY = 86_400_000;

const ZONE = '(?:Z|([+-])([01]\\d|2[0-3])(?::?([0-5]\\d))?)?';
const MINUTES_AND_SECONDS = '([0-5]\\d)(?::((?:[0-5]\\d|60)(?:\\.\\d+)?))?';
const isoDate = /* @__PURE__ */ lazyPattern(
  `^(\\d{4}-\\d\\d-(\\d\\d))(?:[T ]([01]\\d|2[0-3]):${MINUTES_AND_SECONDS}${ZONE})?$`,
  'i',
);
const timeOfDay = /* @__PURE__ */ lazyPattern(`^([01]?\\d|2[0-4]):${MINUTES_AND_SECONDS}${ZONE}$`, 'i');

const DURATION =
  /^([+-]?)P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?!$)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)S)?)?$/;
const durationPattern = /* @__PURE__ */ lazyPattern(DURATION.source.replaceAll('\\d+', '\\d+(?:[.,]\\d+)?'), '');
/** In seconds. A year and a month have their average length in the Gregorian calendar. */
const DURATION_UNITS = [31_556_952, 2_629_746, 604_800, 86_400, 3600, 60, 1];

function sinceMidnight([hours, minutes, seconds, sign, zoneHours, zoneMinutes]: (string | undefined)[]): number {
  const offset = (Number(zoneHours ?? 0) * 60 + Number(zoneMinutes ?? 0)) * (sign === '-' ? -1 : 1);
  return (Number(hours ?? 0) * 60 + Number(minutes ?? 0) - offset) * 60_000 + Number(seconds ?? 0) * 1000;
}

export function startOfDay(time: number): number {
  return Math.floor(time / DAY) * DAY;
}

/** The time of a Date, a date in its field's format, or ISO 8601 text. No offset means UTC: see `instantOf`. */
export function timeOf(value: unknown): number {
  if (isDate(value)) return value.getTime();
  if (value instanceof DateText) return value.reading.time;
  return typeof value === 'string' ? timeOfText(value) : NaN;
}

const timeOfText = /* @__PURE__ */ oncePerLongText((text) => {
  const parts = isoDate().exec(text);
  if (!parts) return NaN;
  const [, date = '', day, ...time] = parts;
  const midnight = new Date(date);
  // Date turns 30 February into a day in March.
  return midnight.getUTCDate() === Number(day) ? midnight.getTime() + sinceMidnight(time) : NaN;
});

/**
 * Whether a value that `timeOf` can read is a day without a time. With a time zone, so is the `Date` of a date-only
 * scalar, since its midnight in UTC could fall on another day there.
 */
export function isWholeDay(value: unknown, timeZone?: string): boolean {
  if (value instanceof ScalarDate) return timeZone !== undefined && isWholeDay(value.text);
  return value instanceof DateText ? value.reading.isWholeDay : typeof value === 'string' && value.length === 10;
}

/** Whether a value that `timeOf` can read has a time but no offset, as a `datetime-local` control sends it. */
export function isLocalTime(value: unknown): boolean {
  if (value instanceof DateText) return value.reading.isLocal === true;
  return typeof value === 'string' && isLocalText(value);
}

const isLocalText = /* @__PURE__ */ oncePerLongText((text) => /^\d{4}-\d\d-\d\d[T ][\d:.]+$/i.test(text));

/** The time since midnight in UTC, for a date object or text such as `08:30` or `08:30:15+01:00`. */
export function timeOfDayOf(value: unknown): number {
  return typeof value === 'string' ? timeOfDayOfText(value) : timeOf(value) - startOfDay(timeOf(value));
}

const timeOfDayOfText = /* @__PURE__ */ oncePerLongText((text) => {
  const parts = timeOfDay().exec(text);
  return parts ? sinceMidnight(parts.slice(1)) : NaN;
});

/** The length of an ISO 8601 duration such as `PT1H30M`. */
export function durationOf(value: unknown): number {
  return typeof value === 'string' ? durationOfText(value) : NaN;
}

const durationOfText = /* @__PURE__ */ oncePerLongText((text) => {
  const parts = durationPattern().exec(text);
  if (!parts) return NaN;
  const amounts = DURATION_UNITS.map((unit, index) => unit * Number(parts[index + 2]?.replace(',', '.') ?? 0));
  return Math.round(amounts.reduce((sum, seconds) => sum + seconds) * (parts[1] === '-' ? -1000 : 1000));
});
