import { type Selectable, sql } from 'kysely';
import { inKeyOrder } from '../database/in-key-order';
import type { Address, Database, Driver, RentalsTable } from '../database/tables';
import { inTransaction } from '../database/transaction';
import { announce, type Period } from './availability';

export type Rental = Selectable<RentalsTable>;

interface Booking extends Period {
  readonly userId: string;
  readonly driver: Driver;
  readonly billingAddress: Address;
  readonly totalCents: number;
  readonly discountCode: string | null;
  readonly idempotencyKey: string | null;
}

type Holder = Pick<Rental, 'userId' | 'idempotencyKey'>;

export class RentalStore {
  constructor(private readonly database: Database) {}

  ofUser(userId: string, limit: number, offset: number): Promise<Rental[]> {
    return this.database
      .selectFrom('rentals')
      .selectAll()
      .where('userId', '=', userId)
      .orderBy('startsOn', 'desc')
      .orderBy('id')
      .limit(limit)
      .offset(offset)
      .execute();
  }

  async byIds(ids: readonly string[]): Promise<(Rental | null)[]> {
    const rentals = await this.database.selectFrom('rentals').selectAll().where('id', 'in', ids).execute();
    return inKeyOrder(ids, rentals, ({ id }) => id);
  }

  /** An open rental for each vehicle, or null. */
  async openOfVehicles(vehicleIds: readonly string[]): Promise<(Rental | null)[]> {
    const rentals = await this.database
      .selectFrom('rentals')
      .distinctOn('vehicleId')
      .selectAll()
      .where('vehicleId', 'in', vehicleIds)
      .where('isOpen', '=', true)
      .execute();
    return inKeyOrder(vehicleIds, rentals, ({ vehicleId }) => String(vehicleId));
  }

  async byIdempotencyKey({ userId, idempotencyKey }: Holder): Promise<Rental | undefined> {
    if (idempotencyKey === null) return undefined;
    return this.database
      .selectFrom('rentals')
      .selectAll()
      .where('userId', '=', userId)
      .where('idempotencyKey', '=', idempotencyKey)
      .executeTakeFirst();
  }

  /** For each period, who holds an open rental that shares a night with it, or null. */
  async overlapping(periods: readonly Period[]): Promise<(Holder | null)[]> {
    const column = (name: keyof Period): string[] => periods.map((period) => period[name]);
    const { rows } = await sql<{ holder: Holder | null }>`
      select (
        select json_build_object('userId', user_id, 'idempotencyKey', idempotency_key) from rentals
        where is_open and vehicle_id = asked.vehicle_id
          and daterange(starts_on, ends_on) && daterange(asked.starts_on, asked.ends_on)
        limit 1
      ) as holder
      from unnest(${column('vehicleId')}::uuid[], ${column('startsOn')}::date[], ${column('endsOn')}::date[])
        with ordinality as asked (vehicle_id, starts_on, ends_on, position)
      order by position
    `.execute(this.database);
    return rows.map(({ holder }) => holder);
  }

  /** Returns the user's earlier rental with this key if there is one, and undefined if the vehicle is gone. */
  book(booking: Booking): Promise<Rental | undefined> {
    return inTransaction(this.database, async (transaction) => {
      // Bookings of one vehicle queue here. Simultaneous inserts would deadlock in the exclusion constraint.
      const lock = await sql`select 1 from vehicles where id = ${booking.vehicleId} for no key update`.execute(
        transaction,
      );
      if (lock.rows.length === 0) return undefined;
      const rental = await transaction
        .insertInto('rentals')
        .values(booking)
        .onConflict((conflict) => conflict.constraint('rentals_idempotency_key_unique').doNothing())
        .returningAll()
        .executeTakeFirst();
      if (!rental) return new RentalStore(transaction).byIdempotencyKey(booking);
      await announce(transaction, booking, false);
      return rental;
    });
  }

  /** Returns undefined if it is closed already. */
  close(id: string): Promise<Rental | undefined> {
    return inTransaction(this.database, async (transaction) => {
      const rental = await transaction
        .updateTable('rentals')
        .set({ isOpen: false })
        .where('id', '=', id)
        .where('isOpen', '=', true)
        .returningAll()
        .$narrowType<{ vehicleId: string }>()
        .executeTakeFirst();
      if (rental) await announce(transaction, rental, true);
      return rental;
    });
  }
}
