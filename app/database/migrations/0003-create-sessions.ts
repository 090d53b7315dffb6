import { type Migration, sql } from 'kysely';

export const createSessions: Migration = {
  async up(database) {
    await sql`
      create table sessions (
        token_hash text primary key,
        user_id uuid not null references users on delete cascade,
        expires_at timestamptz not null
      )
    `.execute(database);
    await sql`create index on sessions (user_id)`.execute(database);
    await sql`create index on sessions (expires_at)`.execute(database);
  },
};
