import type { Selectable } from 'kysely';
import { inKeyOrder } from '../database/in-key-order';
import type { Database, VehiclesTable } from '../database/tables';
import { inTransaction } from '../database/transaction';
import type { Powertrain, Vehicle } from './vehicle';
import type { NewVehicle, PowertrainInput, VehicleInput } from './vehicle-input';

export class PlatesTaken extends Error {
  /** @param indexes The positions of the vehicles whose plates the fleet already has. */
  constructor(readonly indexes: readonly number[]) {
    super('Some of the plates are taken.');
  }
}

export class VehicleStore {
  constructor(private readonly database: Database) {}

  async list(limit: number, offset: number, id?: string | null): Promise<Vehicle[]> {
    const page = this.database.selectFrom('vehicles').selectAll().orderBy('plate').limit(limit).offset(offset);
    const rows = await (id ? page.where('id', '=', id) : page).execute();
    return rows.map(toVehicle);
  }

  byIds(ids: readonly string[]): Promise<(Vehicle | null)[]> {
    return this.by('id', ids);
  }

  byPlates(plates: readonly string[]): Promise<(Vehicle | null)[]> {
    return this.by('plate', plates);
  }

  async add({ powertrain, ...details }: NewVehicle): Promise<Vehicle> {
    const row = { ...details, ...columnsOf(powertrain) };
    return toVehicle(await this.database.insertInto('vehicles').values(row).returningAll().executeTakeFirstOrThrow());
  }

  /** Adds all of them, or none and throws `PlatesTaken`. */
  addAll(vehicles: readonly NewVehicle[]): Promise<Vehicle[]> {
    const plates = vehicles.map(({ plate }) => plate);
    const rows = vehicles.map(({ powertrain, ...details }) => ({ ...details, ...columnsOf(powertrain) }));
    // Two imports that take their plates in the same order cannot deadlock.
    rows.sort((a, b) => (a.plate < b.plate ? -1 : 1));
    return inTransaction(this.database, async (transaction) => {
      const inserted = await transaction
        .insertInto('vehicles')
        .values(rows)
        .onConflict((conflict) => conflict.column('plate').doNothing())
        .returningAll()
        .execute();
      const added = inKeyOrder(plates, inserted.map(toVehicle), ({ plate }) => plate);
      if (added.every((vehicle) => vehicle !== null)) return added;
      throw new PlatesTaken(added.flatMap((vehicle, index) => (vehicle ? [] : [index])));
    });
  }

  async update(id: string, { powertrain, ...details }: VehicleInput): Promise<Vehicle | undefined> {
    // Setting the id keeps the statement valid when nothing changes.
    const changes = { ...details, ...(powertrain && columnsOf(powertrain)), id };
    const row = await inTransaction(this.database, (transaction) =>
      transaction.updateTable('vehicles').set(changes).where('id', '=', id).returningAll().executeTakeFirst(),
    );
    return row && toVehicle(row);
  }

  async delete(id: string): Promise<Vehicle | undefined> {
    const row = await inTransaction(this.database, (transaction) =>
      transaction.deleteFrom('vehicles').where('id', '=', id).returningAll().executeTakeFirst(),
    );
    return row && toVehicle(row);
  }

  private async by(column: 'id' | 'plate', keys: readonly string[]): Promise<(Vehicle | null)[]> {
    const rows = await this.database.selectFrom('vehicles').selectAll().where(column, 'in', keys).execute();
    return inKeyOrder(keys, rows.map(toVehicle), (vehicle) => vehicle[column]);
  }
}

/** A powertrain is replaced as a whole. */
function columnsOf({ fuel, tankLitres = null, batteryKwh = null }: PowertrainInput): Powertrain {
  return { fuel, tankLitres, batteryKwh };
}

function toVehicle({ fuel, tankLitres, batteryKwh, ...vehicle }: Selectable<VehiclesTable>): Vehicle {
  return { ...vehicle, powertrain: { fuel, tankLitres, batteryKwh } };
}
