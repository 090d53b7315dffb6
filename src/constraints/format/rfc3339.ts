import { numberAt, startsWithRealDay } from './calendar';

// The fraction ends at nanoseconds: other parsers refuse more, or round it up to a 60th second.
const TIME = /^(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
const TIMESTAMP =
  /^\d{4}-\d\d-\d\dT(?:[01]\d|2[0-3]):[0-5]\d:(?:[0-5]\d|60)(?:\.\d{1,9})?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/i;
const TIME_IN_TIMESTAMP = 'YYYY-MM-DDT'.length;
const MINUTES_A_DAY = 24 * 60;

function minutesAt(text: string, start: number): number {
  return numberAt(text, start, 2) * 60 + numberAt(text, start + 3, 2);
}

/** A leap second comes only in the last minute of a day in UTC. The time runs from `start` to the end of the text. */
function hasRealSecond(text: string, start: number): boolean {
  if (numberAt(text, start + 6, 2) < 60) return true;
  const sign = text.at(-6);
  const offset = sign === '+' || sign === '-' ? minutesAt(text, text.length - 5) : 0;
  return (minutesAt(text, start) + (sign === '-' ? offset : -offset) + 1) % MINUTES_A_DAY === 0;
}

export function isRfc3339(text: string): boolean {
  return TIMESTAMP.test(text) && startsWithRealDay(text) && hasRealSecond(text, TIME_IN_TIMESTAMP);
}

/** The `full-time` of RFC 3339: a time of day with its offset from UTC. */
export function isRfc3339Time(text: string): boolean {
  return TIME.test(text) && hasRealSecond(text, 0);
}
