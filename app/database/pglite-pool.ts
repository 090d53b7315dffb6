import { join } from 'node:path';
import { PGlite } from '@electric-sql/pglite';
import type { PostgresPool, PostgresPoolClient, PostgresQueryResult } from 'kysely';
import { lockFolder } from './folder-lock';

/** Opens the embedded PostgreSQL in a folder, as a pool that lends its one connection to one caller at a time. */
export async function openPglitePool(folder: string): Promise<PostgresPool> {
  const unlock = lockFolder(folder);
  const pglite = await PGlite.create(join(folder, 'postgres')).catch((error: unknown) => {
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

  return { connect, end };
}
