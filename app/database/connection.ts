import { setTimeout } from 'node:timers/promises';
import { CamelCasePlugin, Kysely, PostgresDialect, sql } from 'kysely';
import type { Config } from '../config';
import { migrate } from './migrate';
import { openPglitePool } from './pglite-pool';
import { openServerPool } from './server-pool';
import type { Database, Tables } from './tables';

const HEALTH_DEADLINE_MS = 5000;

/** For each channel, what receives the payloads of NOTIFY. */
type Listeners = Record<string, (payload: string) => void>;

/** Opens the database, creating the embedded one if need be, and brings its tables up to date. */
export async function openDatabase(
  { databaseUrl, dataDir }: Config,
  listeners: Listeners,
  onCrash: (error: Error) => void,
): Promise<Database> {
  const pool = databaseUrl ? openServerPool(databaseUrl) : await openPglitePool(dataDir);
  void pool.crashed?.then(onCrash);
  // The keys inside a JSON column are data, and keep their spelling.
  const plugins = [new CamelCasePlugin({ maintainNestedObjectKeys: true })];
  const database = new Kysely<Tables>({ dialect: new PostgresDialect({ pool }), plugins });
  try {
    await migrate(database);
    for (const [channel, receive] of Object.entries(listeners)) await pool.listen(channel, receive);
  } catch (error) {
    await database.destroy();
    throw error;
  }
  return database;
}

export async function isReachable(database: Database): Promise<boolean> {
  try {
    // A server that has frozen keeps its connections open and says nothing.
    const deadline = setTimeout(HEALTH_DEADLINE_MS, undefined, { ref: false });
    await Promise.race([
      sql`select 1`.execute(database),
      deadline.then(() => Promise.reject(new Error('The database does not answer.'))),
    ]);
    return true;
  } catch (error) {
    console.error(error);
    return false;
  }
}
