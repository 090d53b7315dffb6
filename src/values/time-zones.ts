import { createCache } from '../core/cache';
import type { CheckTools } from '../core/check';
import { DAY, isLocalTime, isWholeDay, startOfDay, timeOf } from './time';

// A wall time is what a zone's clocks show, counted as if it were UTC. Without a zone, it is the time itself.

/** "Now", and the zone in which days begin. */
export type Clock = Pick<CheckTools, 'now' | 'timeZone'>;

// Making a formatter takes far longer than using it. The zone may come from a client, so nothing may crowd out the
// few hundred real names: not unknown ones, other letter cases, or the thousands of offsets that newer runtimes take.
const byName = /* @__PURE__ */ createCache<Intl.DateTimeFormat>();
const byOffset = /* @__PURE__ */ createCache<Intl.DateTimeFormat>();

function formatterOf(timeZone: string): Intl.DateTimeFormat | undefined {
  try {
    const cache = /^[a-z][ -~]*$/i.test(timeZone) ? byName : byOffset;
    return cache(timeZone.toLowerCase(), () => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
  } catch {
    return undefined;
  }
}

export function isKnownZone(timeZone: unknown): boolean {
  return typeof timeZone === 'string' && formatterOf(timeZone) !== undefined;
}

function offsetAt(time: number, timeZone: string): number {
  const formatter = formatterOf(timeZone);
  // The name may come from a client, so it stays out of the message.
  if (!formatter) throw new RangeError('The option `timeZone` gave no IANA name. Return one, or undefined for UTC.');
  if (Number.isNaN(new Date(time).getTime())) return 0;
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(formatter.format(time)) ?? [];
  return (sign === '-' ? -1000 : 1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

export function toWallTime(time: number, timeZone: string | undefined): number {
  return timeZone === undefined ? time : time + offsetAt(time, timeZone);
}

/**
 * The instant of a wall time. A repeated time gives the earlier instant, and a skipped one moves forward by the gap.
 */
export function fromWallTime(wallTime: number, timeZone: string | undefined): number {
  if (timeZone === undefined) return wallTime;
  const [before, after] = [offsetAt(wallTime - DAY, timeZone), offsetAt(wallTime + DAY, timeZone)];
  return wallTime - ([before, after].find((offset) => offsetAt(wallTime - offset, timeZone) === offset) ?? before);
}

/** `timeOf`, but a time without an offset is local to the zone, and a whole day is its midnight there. */
export function instantOf(value: unknown, timeZone: string | undefined): number {
  const isLocal = timeZone !== undefined && (isLocalTime(value) || isWholeDay(value, timeZone));
  return isLocal ? fromWallTime(timeOf(value), timeZone) : timeOf(value);
}

/**
 * Negative before the moment, and positive after it. A whole day is compared with the day on which the moment falls.
 */
export function timeSince(value: unknown, moment: number, { timeZone }: Clock): number {
  return isWholeDay(value, timeZone)
    ? timeOf(value) - startOfDay(toWallTime(moment, timeZone))
    : instantOf(value, timeZone) - moment;
}
