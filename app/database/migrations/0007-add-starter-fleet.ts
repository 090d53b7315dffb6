import { type Migration, sql } from 'kysely';

export const addStarterFleet: Migration = {
  async up(database) {
    await sql`
      insert into vehicles (plate, make, model, year, seats, daily_rate_cents, fuel, tank_litres, battery_kwh)
      values
        ('DEMO1', 'Renault', 'Clio', 2024, 5, 3900, 'PETROL', 42, null),
        ('DEMO2', 'Toyota', 'Corolla', 2025, 5, 5500, 'HYBRID', 43, 1),
        ('DEMO3', 'Kia', 'EV6', 2025, 5, 7900, 'ELECTRIC', null, 84),
        ('DEMO4', 'Volkswagen', 'Multivan', 2023, 7, 10900, 'DIESEL', 58, null)
    `.execute(database);
  },
};
