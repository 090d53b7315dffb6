import { CamelCasePlugin, Kysely, PostgresDialect, sql } from 'kysely';
import type { Config } from '../config';
import { migrate } from './migrate';
import { openPglitePool } from './pglite-pool';
import type { Database, Tables } from './tables';

/** Opens the database, creating it if need be, and brings its tables up to date. */
export async function openDatabase({ dataDir }: Config): Promise<Database> {
  const dialect = new PostgresDialect({ pool: await openPglitePool(dataDir) });
  const database = new Kysely<Tables>({ dialect, plugins: [new CamelCasePlugin()] });
  try {
    await migrate(database);
  } catch (error) {
    await database.destroy();
    throw error;
  }
  return database;
}

export async function isReachable(database: Database): Promise<boolean> {
  try {
    await sql`select 1`.execute(database);
    return true;
  } catch (error) {
    console.error(error);
    return false;
  }
}
