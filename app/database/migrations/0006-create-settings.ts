import { type Migration, sql } from 'kysely';

export const createSettings: Migration = {
  async up(database) {
    await sql`
      create table discounts (
        code text constraint discounts_code_unique primary key,
        type text not null check (type in ('PERCENT', 'FIXED')),
        value integer not null check (value > 0 and (type <> 'PERCENT' or value <= 100))
      )
    `.execute(database);
    await sql`
      create table text_fields (
        label text constraint text_fields_label_unique primary key,
        min_length integer not null check (min_length between 0 and max_length),
        max_length integer not null,
        default_value text check (char_length(default_value) between min_length and max_length)
      )
    `.execute(database);
    await sql`
      create table webhooks (
        id uuid primary key default gen_random_uuid(),
        url text not null,
        trigger text not null,
        options jsonb not null check (jsonb_typeof(options) = 'object'),
        created_at timestamptz not null default now()
      )
    `.execute(database);
  },
};
