import { type Migration, sql } from 'kysely';

export const createVehicles: Migration = {
  async up(database) {
    await sql`
      create table vehicles (
        id uuid primary key default gen_random_uuid(),
        plate text not null constraint vehicles_plate_unique unique,
        make text not null,
        model text not null,
        year integer not null,
        seats integer not null check (seats > 0),
        daily_rate_cents integer not null check (daily_rate_cents > 0),
        fuel text not null constraint vehicles_fuel_known check (fuel in ('PETROL', 'DIESEL', 'HYBRID', 'ELECTRIC')),
        tank_litres double precision check (tank_litres > 0),
        battery_kwh double precision check (battery_kwh > 0),
        created_at timestamptz not null default now()
      )
    `.execute(database);
  },
};
