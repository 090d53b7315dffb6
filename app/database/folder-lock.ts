import {
  closeSync,
  constants,
  ftruncateSync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { join } from 'node:path';

/**
 * Claims a folder for this process, and returns the way to give it up. Two PGlites in one folder would corrupt it.
 * The lock is the operating system's, so it holds between containers and ends with the process, however that ends.
 */
export async function lockFolder(folder: string): Promise<() => void> {
  // A native addon, which a server with DATABASE_URL can do without. Its version 1.6.0 crashes Node 20.
  const { tryLock } = await import('fs-native-extensions');
  mkdirSync(folder, { recursive: true });
  // Never deleted: a process that had opened the old file could lock it while another locks the new one.
  const lock = openSync(join(folder, 'server.lock'), constants.O_RDWR | constants.O_CREAT);
  try {
    if (!tryLock(lock)) throw new Error(`Another process is using ${folder}. Stop it, or set DATA_DIR.`);
    const pidFile = claimPidFile(folder, lock);
    return () => {
      rmSync(pidFile, { force: true });
      closeSync(lock);
    };
  } catch (error) {
    closeSync(lock);
    throw error;
  }
}

/** Version 0.1.0 takes no lock and goes by `server.pid` alone, so this keeps it and later versions apart. */
function claimPidFile(folder: string, lock: number): string {
  const file = join(folder, 'server.pid');
  const owner = readFileSync(file, { encoding: 'utf8', flag: 'a+' });
  // The lock's last holder has ended, whichever process has its id now.
  const lastHolder = readFileSync(lock, 'utf8');
  if (owner !== lastHolder && isAnotherLiveProcess(Number(owner))) {
    throw new Error(
      `Process ${owner} is using ${folder}. Stop it, or set DATA_DIR. If it is no server, delete ${file}.`,
    );
  }
  ftruncateSync(lock);
  writeSync(lock, String(process.pid), 0);
  writeFileSync(file, String(process.pid));
  return file;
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
