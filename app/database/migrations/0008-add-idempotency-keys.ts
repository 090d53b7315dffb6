import { type Migration, sql } from 'kysely';

export const addIdempotencyKeys: Migration = {
  async up(database) {
    await sql`
      alter table rentals
        add column discount_code text,
        add column idempotency_key text,
        add constraint rentals_idempotency_key_unique unique (user_id, idempotency_key)
    `.execute(database);
  },
};
