import { type Migration, sql } from 'kysely';

export const createUsers: Migration = {
  async up(database) {
    await sql`
      create table users (
        id uuid primary key default gen_random_uuid(),
        email text not null,
        password_hash text not null,
        first_name text not null,
        last_name text,
        role text not null default 'CUSTOMER' constraint users_role_known check (role in ('CUSTOMER', 'STAFF', 'ADMIN')),
        created_at timestamptz not null default now()
      )
    `.execute(database);
    await sql`create unique index users_email_unique on users (lower(email))`.execute(database);
  },
};
