import { numberAt, startsWithRealDay } from './calendar';

/** The fraction ends at nanoseconds: other parsers refuse more, or round it up to a 60th second. */
const TIMESTAMP =
  /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
const MINUTES_A_DAY = 24 * 60;

function minutesAt(text: string, start: number): number {
  return numberAt(text, start, 2) * 60 + numberAt(text, start + 3, 2);
}

function isLastMinuteInUtc(timestamp: string): boolean {
  const sign = timestamp.at(-6);
  const offset = sign === '+' || sign === '-' ? minutesAt(timestamp, timestamp.length - 5) : 0;
  return (minutesAt(timestamp, 11) + (sign === '-' ? offset : -offset) + 1) % MINUTES_A_DAY === 0;
}

export function isRfc3339(text: string): boolean {
  if (!TIMESTAMP.test(text) || !startsWithRealDay(text)) return false;
  const isLeapSecond = numberAt(text, 17, 2) === 60;
  return !isLeapSecond || isLastMinuteInUtc(text);
}
