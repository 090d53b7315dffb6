import type { PostgresPoolClient, PostgresQueryResult } from 'kysely';
import { openDataFolder } from './data-folder';
import { lockFolder } from './folder-lock';
import type { Pool } from './pool';

/** Opens the embedded PostgreSQL in a folder, as a pool that lends its one connection to one caller at a time. */
export async function openPglitePool(folder: string): Promise<Pool> {
  const unlock = await lockFolder(folder);
  const pglite = await openDataFolder(folder).catch((error: unknown) => {
    unlock();
    throw error;
  });

  async function query(text: string, parameters: readonly unknown[]): Promise<PostgresQueryResult<unknown>> {
    const { rows, affectedRows = 0 } = await pglite.query(text, [...parameters]);
    // Kysely reads the command only to decide whether to pass the count on.
    return { command: 'UPDATE', rowCount: affectedRows, rows };
  }

  let lastLoan = Promise.resolve();
  function connect(): Promise<PostgresPoolClient> {
    return new Promise((lend) => {
      lastLoan = lastLoan.then(
        () => new Promise((release) => lend({ query: query as PostgresPoolClient['query'], release: () => release() })),
      );
    });
  }

  async function end(): Promise<void> {
    await lastLoan;
    await pglite.close();
    unlock();
  }

  async function listen(channel: string, receive: (payload: string) => void): Promise<void> {
    await pglite.listen(channel, receive);
  }

  return { connect, end, listen, crashed: pglite.crashed };
}
