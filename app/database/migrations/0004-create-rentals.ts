import { type Migration, sql } from 'kysely';

export const createRentals: Migration = {
  async up(database) {
    await sql`create extension if not exists btree_gist`.execute(database);
    // Deleting a vehicle keeps its past rentals, and breaks rentals_open_has_vehicle if one is open.
    await sql`
      create table rentals (
        id uuid primary key default gen_random_uuid(),
        user_id uuid not null references users,
        vehicle_id uuid references vehicles on delete set null,
        starts_on date not null,
        ends_on date not null check (ends_on > starts_on),
        is_open boolean not null default true,
        driver jsonb not null,
        billing_address jsonb not null,
        total_cents integer not null check (total_cents >= 0),
        constraint rentals_open_has_vehicle check (vehicle_id is not null or not is_open),
        constraint rentals_no_overlap
          exclude using gist (vehicle_id with =, daterange(starts_on, ends_on) with &&) where (is_open)
      )
    `.execute(database);
    await sql`create index on rentals (user_id, starts_on)`.execute(database);
    await sql`create index on rentals (vehicle_id)`.execute(database);
  },
};
