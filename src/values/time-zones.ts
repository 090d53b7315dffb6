import { createCache } from '../core/cache';
import { DAY } from './time';

/** Making a formatter takes far longer than using it. */
const formatters = /* @__PURE__ */ createCache<Intl.DateTimeFormat>();

/** The milliseconds by which the clocks of an IANA zone are ahead of UTC at this time. */
export function offsetAt(timeZone: string, time: number): number {
  const formatter = formatters(timeZone, () => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }));
  const [, sign, hours = 0, minutes = 0, seconds = 0] =
    /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(formatter.format(time)) ?? [];
  return (sign === '-' ? -1000 : 1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

/** When the zone's clocks show `wallTime`: the first time if they show it twice, and later by the jump if they skip it. */
export function fromWallTime(timeZone: string, wallTime: number): number {
  const [before, after] = [offsetAt(timeZone, wallTime - DAY), offsetAt(timeZone, wallTime + DAY)];
  return wallTime - ([before, after].find((offset) => offsetAt(timeZone, wallTime - offset) === offset) ?? before);
}
