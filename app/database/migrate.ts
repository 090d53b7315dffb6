import { type Migration, type MigrationProvider, Migrator } from 'kysely';
import { createUsers } from './migrations/0001-create-users';
import { createVehicles } from './migrations/0002-create-vehicles';
import { createSessions } from './migrations/0003-create-sessions';
import { createRentals } from './migrations/0004-create-rentals';
import { createLicences } from './migrations/0005-create-licences';
import { createSettings } from './migrations/0006-create-settings';
import { addStarterFleet } from './migrations/0007-add-starter-fleet';
import { addIdempotencyKeys } from './migrations/0008-add-idempotency-keys';
import type { Database } from './tables';

/** Databases record these names. Never edit or rename a released migration: add another. */
export const MIGRATIONS: Record<string, Migration> = {
  '0001-create-users': createUsers,
  '0002-create-vehicles': createVehicles,
  '0003-create-sessions': createSessions,
  '0004-create-rentals': createRentals,
  '0005-create-licences': createLicences,
  '0006-create-settings': createSettings,
  '0007-add-starter-fleet': addStarterFleet,
  '0008-add-idempotency-keys': addIdempotencyKeys,
};

/** Kysely holds an advisory lock meanwhile, so processes may start together. */
export async function migrate(database: Database): Promise<void> {
  const provider: MigrationProvider = { getMigrations: async () => MIGRATIONS };
  const migrator = new Migrator({ db: database.withoutPlugins(), provider });
  const { error } = await migrator.migrateToLatest();
  if (error) throw error;
}
