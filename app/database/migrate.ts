import { type Migration, type MigrationProvider, Migrator } from 'kysely';
import { createUsers } from './migrations/0001-create-users';
import { createVehicles } from './migrations/0002-create-vehicles';
import type { Database } from './tables';

/** Databases record these names. Never edit or rename a released migration: add another. */
const MIGRATIONS: Record<string, Migration> = {
  '0001-create-users': createUsers,
  '0002-create-vehicles': createVehicles,
};

export async function migrate(database: Database): Promise<void> {
  const provider: MigrationProvider = { getMigrations: async () => MIGRATIONS };
  const migrator = new Migrator({ db: database.withoutPlugins(), provider });
  const { error } = await migrator.migrateToLatest();
  if (error) throw error;
}
