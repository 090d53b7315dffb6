// Compares two dates under the option `timeZone`, in which a date without an offset is local to that zone.
import type { CheckTools } from '../core/check';
import type { Meaning } from '../core/meaning';
import { isDate } from '../core/value-type';
import { equal } from './equal';
import { asScalarDate } from './options';
import { inFormatOf } from './order';
import { unwrap } from './read';
import { isLocalTime, isWholeDay, timeOf } from './time';
import { instantOf } from './time-zones';

/** Reading `timeZone` may call a user's function, so it is read only when the result depends on it. */
export type Zone = Pick<CheckTools, 'timeZone'>;

type Comparison<Result> = (left: unknown, right: unknown) => Result;

/** A date-only scalar parses to midnight in UTC. With a time zone, such a `Date` is read as a whole day instead. */
export function withScalarDay(value: unknown, meaning: Meaning, zone: Zone | undefined): unknown {
  if (!isDate(value) || zone?.timeZone === undefined) return value;
  const written = asScalarDate(value, meaning);
  return isWholeDay(written, zone.timeZone) ? written : value;
}

function lacksOffset(value: unknown): boolean {
  // Only `withScalarDay` makes a whole day of a `Date`, and only in a zone.
  return isLocalTime(value) || isWholeDay(value, 'UTC');
}

/** Makes `compare` take two dates as the instants that they are in the zone. It gets any other values as they are. */
export function inZone<Result>(compare: Comparison<Result>): (left: unknown, right: unknown, zone?: Zone) => Result {
  return (left, right, zone) => {
    if (!zone || typeof left === 'number' || typeof right === 'number') return compare(left, right);
    const [one, other] = [inFormatOf(right, unwrap(left)), inFormatOf(left, unwrap(right))];
    // Two whole days are compared in UTC, so that daylight saving time does not change their distance.
    const areDays = isWholeDay(one, 'UTC') && isWholeDay(other, 'UTC');
    const dependsOnZone =
      !areDays && (lacksOffset(one) || lacksOffset(other)) && !Number.isNaN(timeOf(one) - timeOf(other));
    const timeZone = dependsOnZone ? zone.timeZone : undefined;
    if (timeZone === undefined) return compare(left, right);
    return compare(new Date(instantOf(one, timeZone)), new Date(instantOf(other, timeZone)));
  };
}

const equalInstants = /* @__PURE__ */ inZone(equal);

/** `equal`, with a local time taken as its instant. Two plain texts are still equal only if they are spelt alike. */
export function equalInZone(left: unknown, right: unknown, zone?: Zone): boolean {
  const hasObject = typeof left === 'object' || typeof right === 'object';
  return hasObject && (isLocalTime(left) || isLocalTime(right)) ? equalInstants(left, right, zone) : equal(left, right);
}
