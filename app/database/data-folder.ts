import { existsSync, lstatSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { EmbeddedPostgres } from './embedded-postgres';

/** Opens the database in a locked DATA_DIR. It creates one only where there is nothing to lose. */
export async function openDataFolder(dataDir: string): Promise<EmbeddedPostgres> {
  const folder = join(dataDir, 'postgres');
  if (!lstatSync(folder, { throwIfNoEntry: false })) await create(dataDir, folder);
  try {
    // An empty folder is a new volume or the like.
    if (readdirSync(folder).length > 0 && !holdsDatabase(folder)) throw new Error('PG_VERSION is missing');
    return await EmbeddedPostgres.open(folder);
  } catch (cause) {
    const advice = 'Restore it from a backup, or move it away to start with an empty database.';
    throw new Error(`The database in ${folder} cannot be opened: ${(cause as Error).message}. ${advice}`, { cause });
  }
}

/** Under another name until it is whole, so that an interrupted first start does not look like a damaged database. */
async function create(dataDir: string, folder: string): Promise<void> {
  if (holdsDatabase(dataDir)) {
    throw new Error(`${dataDir} holds PostgreSQL's own files. Set DATA_DIR to the folder above "postgres".`);
  }
  const draft = `${folder}.unfinished`;
  rmSync(draft, { recursive: true, force: true });
  await (await EmbeddedPostgres.open(draft)).close();
  renameSync(draft, folder);
}

function holdsDatabase(folder: string): boolean {
  return existsSync(join(folder, 'PG_VERSION'));
}
