import { equal } from './equal';
import { Keys } from './keys';
import { equalInZone, type Zone } from './local-times';
import { inFormatOf } from './order';
import { Spellings } from './spellings';
import { timeOf } from './time';
import { instantOf } from './time-zones';

/** A set of values from `comparable`, with a membership test whose time does not grow with the set. */
export class Members {
  private readonly spellings = new Spellings();
  private readonly exact = new Keys('exact', undefined, false, this.spellings);
  private readonly byKey = new Map<unknown, unknown>();
  private loose:
    { readonly spellingCount: number; readonly keys: Keys; readonly buckets: Map<unknown, unknown[]> } | undefined;
  private dates: { readonly timeZone: string; readonly byInstant: Map<number, unknown[]> } | undefined;

  constructor(members: Iterable<unknown>) {
    for (const member of members) this.byKey.set(this.exact.of(member), member);
  }

  /** Whether a member is `equal` to the value. With a zone, as `equalInZone` says. */
  has(value: unknown, zone?: Zone): boolean {
    if (this.byKey.has(value)) return true;
    if (zone && (this.spellings.hasDates || typeof value === 'object') && !Number.isNaN(timeOf(value))) {
      const { timeZone } = zone;
      if (timeZone !== undefined)
        return this.datesNear(value, timeZone).some((member) => equalInZone(value, member, zone));
    }
    if (typeof value !== 'object' && typeof value !== 'bigint' && this.exact.isPlain) return false;
    const keys = new Keys('exact', this.exact);
    if (this.byKey.has(keys.of(value))) return true;
    return !(keys.isPlain && this.exact.isPlain) && this.candidatesFor(value).some((member) => equal(value, member));
  }

  /** The members that are the same instant as the date, in UTC or in the zone. */
  private datesNear(date: unknown, timeZone: string): unknown[] {
    const instantsOf = (one: unknown): number[] => [...new Set([timeOf(one), instantOf(one, timeZone)])];
    if (this.dates?.timeZone !== timeZone) {
      this.dates = { timeZone, byInstant: new Map() };
      for (const member of this.byKey.values())
        for (const instant of instantsOf(inFormatOf(date, member)))
          if (!this.dates.byInstant.get(instant)?.push(member)) this.dates.byInstant.set(instant, [member]);
    }
    const { byInstant } = this.dates;
    return instantsOf(date).flatMap((instant) => byInstant.get(instant) ?? []);
  }

  /** The members that may be the same value in another spelling, as `1` is of the ID `"1"`. */
  private candidatesFor(value: unknown): readonly unknown[] {
    const { spellings } = this;
    if (this.loose?.spellingCount !== spellings.count) {
      this.loose = {
        spellingCount: spellings.count,
        keys: new Keys('loose', undefined, false, spellings),
        buckets: new Map(),
      };
      for (const member of this.byKey.values()) {
        const key = this.loose.keys.of(member);
        if (!this.loose.buckets.get(key)?.push(member)) this.loose.buckets.set(key, [member]);
      }
    }
    const keys = new Keys('loose', this.loose.keys);
    const key = keys.of(value);
    return keys.isComplete && this.loose.keys.isComplete
      ? (this.loose.buckets.get(key) ?? [])
      : [...this.byKey.values()];
  }
}
