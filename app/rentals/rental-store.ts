import { type Selectable, sql } from 'kysely';
import { inKeyOrder } from '../database/in-key-order';
import type { Address, Database, DiscountsTable, Driver, RentalsTable } from '../database/tables';
import { inTransaction } from '../database/transaction';
import { announce, type Period } from './availability';
import { priceInCents } from './price';

export type Rental = Selectable<RentalsTable>;

interface Booking extends Period {
  readonly userId: string;
  readonly driver: Driver;
  readonly billingAddress: Address;
}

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

  /** An open rental for each key, or null. */
  async openBy(column: 'id' | 'vehicleId', keys: readonly string[]): Promise<(Rental | null)[]> {
    const rentals = await this.database
      .selectFrom('rentals')
      .distinctOn(column)
      .selectAll()
      .where(column, 'in', keys)
      .where('isOpen', '=', true)
      .execute();
    return inKeyOrder(keys, rentals, (rental) => String(rental[column]));
  }

  /** For each period, an open rental that shares a night with it, or null. */
  async overlapping(periods: readonly Period[]): Promise<({ id: string } | null)[]> {
    const column = (name: keyof Period): string[] => periods.map((period) => period[name]);
    const { rows } = await sql<{ id: string | null }>`
      select (
        select id from rentals
        where is_open and vehicle_id = asked.vehicle_id
          and daterange(starts_on, ends_on) && daterange(asked.starts_on, asked.ends_on)
        limit 1
      ) as id
      from unnest(${column('vehicleId')}::uuid[], ${column('startsOn')}::date[], ${column('endsOn')}::date[])
        with ordinality as asked (vehicle_id, starts_on, ends_on, position)
      order by position
    `.execute(this.database);
    return rows.map(({ id }) => (id === null ? null : { id }));
  }

  /** Returns undefined if the vehicle is gone. */
  book(booking: Booking, discount?: DiscountsTable | null): Promise<Rental | undefined> {
    return inTransaction(this.database, async (transaction) => {
      // Bookings of one vehicle queue here. Simultaneous inserts would deadlock in the exclusion constraint.
      const vehicle = await transaction
        .selectFrom('vehicles')
        .select('dailyRateCents')
        .where('id', '=', booking.vehicleId)
        .forNoKeyUpdate()
        .executeTakeFirst();
      if (!vehicle) return undefined;
      const row = { ...booking, totalCents: priceInCents(booking, vehicle.dailyRateCents, discount) };
      const rental = await transaction.insertInto('rentals').values(row).returningAll().executeTakeFirstOrThrow();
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
