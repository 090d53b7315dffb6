import { MissingPropertyError } from '../../core/lacking';
import type { TypeModel } from '../../core/model';
import { readProperty } from '../../core/value-type';
import { equalsStored } from '../../values/records';
import type { Pending } from './outcome';

/** One value of a type with `stored`, and what is known of the record that it updates. */
export class Update {
  /** Null for a new record. Undefined until it is loaded, and for good if the key is invalid or finds none. */
  record: object | null | undefined = undefined;
  /** What was sent, with the record's values for the other fields. */
  merged: object;
  /** The work that loads the record and then runs the rules. */
  pending: Pending | undefined = undefined;
  /** The groups that the type's provider chooses for the record as it is stored. */
  earlierGroups: readonly string[] | undefined = undefined;
  /** The nested types whose validation this update may have turned on, so that their stored values are checked too. */
  newlyValidated: readonly TypeModel[] | undefined = undefined;

  constructor(
    readonly type: TypeModel,
    readonly sent: object,
    readonly key: unknown,
  ) {
    this.merged = sent;
  }

  /** Whether a field was sent with its stored value. One that the record lacks, such as a password, has changed. */
  isUnchanged(name: string): boolean {
    const stored = this.record ? readProperty(this.record, name) : undefined;
    return stored !== undefined && equalsStored(readProperty(this.sent, name), stored, this.type.meaning.field(name));
  }

  requireProperty(name: string): void {
    if (this.record && readProperty(this.record, name) === undefined)
      throw new MissingPropertyError(this.type.stored?.lookup ?? '', name);
  }
}

/** The updates that one validation has come to. Few validations ask for one, so they are indexed only then. */
export class Updates {
  /** Whether a record has been loaded for any of them. */
  hasRecords = false;
  private unindexed: Update[] = [];
  private readonly bySent = new Map<unknown, Update>();

  add(update: Update): Update {
    this.unindexed.push(update);
    return update;
  }

  /** V8 keeps a run that has waited alive for one more collection, which would then have to copy all its rows. */
  clear(): void {
    this.unindexed = [];
    this.bySent.clear();
  }

  /** By the object that was sent. */
  get(sent: unknown): Update | undefined {
    for (const update of this.unindexed) this.bySent.set(update.sent, update);
    if (this.unindexed.length > 0) this.unindexed = [];
    return this.bySent.get(sent);
  }
}
