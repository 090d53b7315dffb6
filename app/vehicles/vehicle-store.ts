import type { Insertable, Selectable } from 'kysely';
import { inKeyOrder } from '../database/in-key-order';
import type { Database, VehiclesTable } from '../database/tables';
import type { Vehicle } from './vehicle';

export class VehicleStore {
  constructor(private readonly database: Database) {}

  async list(limit: number, offset: number): Promise<Vehicle[]> {
    const rows = await this.database
      .selectFrom('vehicles')
      .selectAll()
      .orderBy('plate')
      .limit(limit)
      .offset(offset)
      .execute();
    return rows.map(toVehicle);
  }

  /** The vehicle for each plate, or null. */
  async byPlates(plates: readonly string[]): Promise<(Vehicle | null)[]> {
    const rows = await this.database.selectFrom('vehicles').selectAll().where('plate', 'in', plates).execute();
    return inKeyOrder(plates, rows.map(toVehicle), ({ plate }) => plate);
  }

  /** Returns undefined if the plate is taken. */
  async add(vehicle: Insertable<VehiclesTable>): Promise<Vehicle | undefined> {
    const row = await this.database
      .insertInto('vehicles')
      .values(vehicle)
      .onConflict((conflict) => conflict.column('plate').doNothing())
      .returningAll()
      .executeTakeFirst();
    return row && toVehicle(row);
  }
}

function toVehicle({ fuel, tankLitres, batteryKwh, ...vehicle }: Selectable<VehiclesTable>): Vehicle {
  return { ...vehicle, powertrain: { fuel, tankLitres, batteryKwh } };
}
