import { type Migration, sql } from 'kysely';

export const createLicences: Migration = {
  async up(database) {
    await sql`
      create table licences (
        user_id uuid primary key references users on delete cascade,
        country text not null,
        expires_on date not null,
        number text,
        scan bytea,
        constraint licences_number_or_scan check (num_nonnulls(number, scan) = 1),
        constraint licences_number_unique unique (country, number)
      )
    `.execute(database);
  },
};
