import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Kysely, Migrator, PostgresDialect, sql } from 'kysely';
import { migrate, MIGRATIONS } from './migrate';
import { openPglitePool } from './pglite-pool';

test('the rentals of version 0.2.0 stay as they are, without a key', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'rentals-migration-'));
  const db = new Kysely<any>({ dialect: new PostgresDialect({ pool: await openPglitePool(folder) }) });
  const rentals = () => db.selectFrom('rentals').selectAll().orderBy('id').execute();
  try {
    await new Migrator({ db, provider: { getMigrations: async () => MIGRATIONS } }).migrateTo('0007-add-starter-fleet');
    await sql`insert into users (email, password_hash, first_name) values ('a@example.com', '', 'A')`.execute(db);
    await sql`
      insert into rentals (user_id, vehicle_id, starts_on, ends_on, driver, billing_address, total_cents)
      select users.id, vehicles.id, '2030-01-01', '2030-01-02', '{}', '{}', daily_rate_cents from users, vehicles
    `.execute(db);
    const before = await rentals();
    expect(before).toHaveLength(4);

    await migrate(db);
    expect(await rentals()).toEqual(before.map((row) => ({ ...row, discount_code: null, idempotency_key: null })));
    await expect(sql`update rentals set idempotency_key = 'same'`.execute(db)).rejects.toMatchObject({
      constraint: 'rentals_idempotency_key_unique',
    });
  } finally {
    await db.destroy();
    rmSync(folder, { recursive: true });
  }
}, 120_000);
