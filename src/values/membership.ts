import { equal } from './equal';
import { Keys } from './keys';

/** Values to choose from, all from `comparable`. Testing one takes the same time however many there are. */
export class Members {
  private readonly exact = new Keys('exact');
  private readonly byKey = new Map<unknown, unknown>();
  private loose: { readonly keys: Keys; readonly buckets: Map<unknown, unknown[]> } | undefined;

  constructor(members: Iterable<unknown>) {
    for (const member of members) this.byKey.set(this.exact.of(member), member);
  }

  /** Whether a member is `equal` to the value. */
  has(value: unknown): boolean {
    if (this.byKey.has(value)) return true;
    if (typeof value !== 'object' && typeof value !== 'bigint' && this.exact.isPlain) return false;
    const keys = new Keys('exact', this.exact);
    if (this.byKey.has(keys.of(value))) return true;
    return !(keys.isPlain && this.exact.isPlain) && this.candidatesFor(value).some((member) => equal(value, member));
  }

  /** The members that may be the same value in another spelling, as `1` is of the ID `"1"`. */
  private candidatesFor(value: unknown): readonly unknown[] {
    if (!this.loose) {
      this.loose = { keys: new Keys('loose'), buckets: new Map() };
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
