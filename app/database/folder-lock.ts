import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Claims a folder for this process, and returns the way to give it up. Two PGlites in one folder would corrupt it. */
export function lockFolder(folder: string): () => void {
  const file = join(folder, 'server.pid');
  const unlock = (): void => rmSync(file, { force: true });
  mkdirSync(folder, { recursive: true });
  while (!createExclusively(file)) {
    const owner = Number(readFileSync(file, 'utf8'));
    if (isAnotherLiveProcess(owner)) {
      throw new Error(
        `Process ${owner} is using ${folder}. Stop it, or set DATA_DIR. If it is no server, delete ${file}.`,
      );
    }
    unlock();
  }
  return unlock;
}

function createExclusively(file: string): boolean {
  try {
    writeFileSync(file, String(process.pid), { flag: 'wx' });
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

function isAnotherLiveProcess(pid: number): boolean {
  // A restarted container often gets the id of the process that left the file.
  if (!(pid > 0) || pid === process.pid) return false;
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
