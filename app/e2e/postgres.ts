import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { chown, mkdtemp, readFile, rm } from 'node:fs/promises';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);
const DEBIAN_VERSIONS = '/usr/lib/postgresql';

export type Postgres = Awaited<ReturnType<typeof startPostgres>>;

async function findBinaries(): Promise<string> {
  const configured = await run('pg_config', ['--bindir']).then(
    ({ stdout }) => [stdout.trim()],
    () => [],
  );
  const versions = existsSync(DEBIAN_VERSIONS) ? readdirSync(DEBIAN_VERSIONS) : [];
  const packaged = versions.sort((a, b) => Number(b) - Number(a)).map((one) => join(DEBIAN_VERSIONS, one, 'bin'));
  const folder = [...configured, ...packaged].find((one) => existsSync(join(one, 'initdb')));
  if (!folder) throw new Error('No PostgreSQL server was found. Install one, or put its pg_config on PATH.');
  return folder;
}

/** PostgreSQL refuses to run as root. */
async function findOwner(): Promise<{ uid: number; gid: number } | undefined> {
  if (process.getuid?.() !== 0) return undefined;
  const id = async (flag: string) => Number((await run('id', [flag, 'postgres'])).stdout);
  return { uid: await id('-u'), gid: await id('-g') };
}

async function findFreePort(): Promise<number> {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}

/** Starts a PostgreSQL server on loopback, in a temporary folder that `stop` removes. */
export async function startPostgres() {
  const [binaries, owner, port] = await Promise.all([findBinaries(), findOwner(), findFreePort()]);
  const folder = await mkdtemp(join(tmpdir(), 'verdict-postgres-'));
  const [data, log] = [join(folder, 'data'), join(folder, 'log')];
  const call = (name: string, ...args: string[]) =>
    run(join(binaries, name), ['--pgdata', data, ...args], { ...owner, cwd: folder });
  const stop = async () => {
    if (existsSync(join(data, 'postmaster.pid'))) await call('pg_ctl', 'stop', '--mode=fast', '--wait');
    await rm(folder, { recursive: true });
  };
  try {
    if (owner) await chown(folder, owner.uid, owner.gid);
    await call('initdb', '--username=postgres', '--auth=trust', '--encoding=UTF8', '--locale=C', '--no-sync');
    const settings = `-h 127.0.0.1 -p ${port} -c unix_socket_directories= -c fsync=off`;
    await call('pg_ctl', 'start', '--wait', '--log', log, '--options', settings);
  } catch (cause) {
    const logged = await readFile(log, 'utf8').catch(() => '');
    await stop();
    throw new Error(`PostgreSQL did not start.\n${logged}`, { cause });
  }
  return { url: `postgres://postgres@127.0.0.1:${port}/postgres`, stop };
}
