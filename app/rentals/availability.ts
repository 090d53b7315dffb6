import { EventEmitter, on } from 'node:events';
import { sql } from 'kysely';
import type { Database } from '../database/tables';

export const AVAILABILITY_CHANNEL = 'availability';

export interface Period {
  readonly vehicleId: string;
  readonly startsOn: string;
  readonly endsOn: string;
}

export interface AvailabilityChange extends Period {
  readonly isAvailable: boolean;
}

/** Reaches the feed of every process on this database, when the transaction commits. */
export async function announce(transaction: Database, period: Period, isAvailable: boolean): Promise<void> {
  const { vehicleId, startsOn, endsOn } = period;
  const change: AvailabilityChange = { vehicleId, startsOn, endsOn, isAvailable };
  await sql`select pg_notify(${AVAILABILITY_CHANNEL}, ${JSON.stringify(change)})`.execute(transaction);
}

/** Hands what arrives on the channel to this process's subscribers. */
export class AvailabilityFeed {
  private readonly events = new EventEmitter().setMaxListeners(0);

  readonly receive = (payload: string): void => {
    this.events.emit('payload', payload);
  };

  /** Not a generator, which would hold on to a client that has left until its next change. */
  changesOf(vehicleIds: readonly string[]): AsyncIterableIterator<AvailabilityChange> {
    const payloads = on(this.events, 'payload');
    return {
      async next(): Promise<IteratorResult<AvailabilityChange>> {
        for (let item = await payloads.next(); !item.done; item = await payloads.next()) {
          const change = JSON.parse(item.value[0]) as AvailabilityChange;
          if (vehicleIds.includes(change.vehicleId)) return { value: change };
        }
        return { done: true, value: undefined };
      },
      async return(): Promise<IteratorResult<AvailabilityChange>> {
        await payloads.return?.();
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator](): AsyncIterableIterator<AvailabilityChange> {
        return this;
      },
    };
  }
}
