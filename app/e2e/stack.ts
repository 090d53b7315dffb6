import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after, before, describe } from 'node:test';
import { type Api, startApi } from '../test/api-process';
import { ADMIN } from './accounts';
import { startPostgres } from './postgres';

const stops: (() => Promise<unknown>)[] = [];

async function stopAll() {
  for (let stop = stops.pop(); stop; stop = stops.pop()) await stop();
}

after(stopAll);
// PostgreSQL leaves the terminal's process group, so an interrupt does not reach it.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopAll().finally(() => process.exit(1)));

function startProcesses(count: number, database: NodeJS.ProcessEnv) {
  // With a proxy, each test account can come from an address of its own, and stay within the rate limits.
  const env = { ADMIN_EMAIL: ADMIN.email, ADMIN_PASSWORD: ADMIN.password, TRUSTED_PROXIES: '1', ...database };
  const starting = Array.from({ length: count }, () => startApi(env));
  const stopApi = (api: Api) => api.stop();
  stops.push(() => Promise.allSettled(starting.map((one) => one.then(stopApi))));
  return Promise.all(starting);
}

/** Starts API processes on one new PostgreSQL server. All of them stop after the file's last test. */
export async function startStack(processes: number) {
  const postgres = await startPostgres();
  stops.push(postgres.stop);
  return { databaseUrl: postgres.url, apis: await startProcesses(processes, { DATABASE_URL: postgres.url }) };
}

const DATABASES = {
  async PGlite() {
    const folder = await mkdtemp(join(tmpdir(), 'verdict-pglite-'));
    stops.push(() => rm(folder, { recursive: true }));
    return startProcesses(1, { DATA_DIR: folder, DATABASE_URL: '' });
  },
  PostgreSQL: async () => (await startStack(1)).apis,
};

/** The API of the suite that is running. */
export let api: Api;

/** Declares the tests once for each database, or for the one that E2E_DATABASE names. */
export function onEachDatabase(declareTests: () => void) {
  const chosen = process.env.E2E_DATABASE;
  if (chosen && !Object.hasOwn(DATABASES, chosen)) throw new Error('E2E_DATABASE must be PGlite or PostgreSQL.');
  for (const [name, start] of Object.entries(DATABASES)) {
    if (chosen && chosen !== name) continue;
    describe(`on ${name}`, () => {
      before(async () => void ([api] = await start()));
      after(stopAll);
      declareTests();
    });
  }
}
