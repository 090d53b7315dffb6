import type { Database } from './tables';

const DEADLOCK = '40P01';
const ATTEMPTS = 3;

/** Runs the work again if PostgreSQL ends it to break a deadlock. It then meets what the other transaction wrote. */
export async function inTransaction<Result>(
  database: Database,
  work: (transaction: Database) => Promise<Result>,
): Promise<Result> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await database.transaction().execute(work);
    } catch (error) {
      if ((error as { code?: string }).code !== DEADLOCK || attempt === ATTEMPTS) throw error;
    }
  }
}
