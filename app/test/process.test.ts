import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { lockFolder } from '../database/folder-lock';
import * as gql from '../generated/graphql';
import { type Api, startApi } from './api-process';

const root = fs.mkdtempSync(join(tmpdir(), 'rentals-process-'));
const original = join(root, 'original');
const ACCOUNT = { email: 'kept@example.com', password: 'correct horse' };
const testIf = (condition: boolean) => (condition ? test : test.skip);
const started: Api[] = [];

async function start(DATA_DIR: string, command?: string[]) {
  const api = await startApi({ DATA_DIR, DATABASE_URL: '' }, command);
  started.push(api);
  return api;
}

function copyOfOriginal() {
  const folder = fs.mkdtempSync(join(root, 'copy-'));
  fs.cpSync(original, folder, { recursive: true });
  return folder;
}

function checksums(folder: string) {
  const files = fs.readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  // PostgreSQL deletes this cache at every start.
  const data = files.filter(({ name }) => name !== 'pg_internal.init');
  const paths = data.map(({ parentPath, name }) => join(parentPath, name));
  return paths.map((path) => `${path} ${createHash('sha1').update(fs.readFileSync(path)).digest('hex')}`);
}

const logIn = async (api: Api) => (await api.run(gql.LogInDocument, { input: ACCOUNT })).data?.logIn;

jest.setTimeout(180_000);
beforeAll(async () => {
  // What a first start leaves if it is killed.
  fs.mkdirSync(join(original, 'postgres.unfinished/base'), { recursive: true });
  const api = await start(original);
  await api.run(gql.RegisterDocument, { input: { ...ACCOUNT, firstName: 'Kept' } });
  await api.stop();
});
afterEach(() => Promise.all(started.splice(0).map((api) => api.stop())));
afterAll(() => fs.rmSync(root, { recursive: true }));

describe('the data folder', () => {
  test('holds only the database and its lock after an interrupted first start and a second', () => {
    expect(fs.readdirSync(original).sort()).toEqual(['postgres', 'server.lock']);
  });

  test.each([
    ['PG_VERSION', 'PG_VERSION is missing'],
    ['global/pg_control', 'could not open file "global/pg_control": No such file or directory'],
    ['base/5/PG_VERSION', '"base/5" is not a valid data directory'],
  ])('is refused without %s, and whole once that is back', async (name, cause) => {
    const folder = copyOfOriginal();
    const postgres = join(folder, 'postgres');
    fs.rmSync(join(postgres, name));
    const tables = checksums(join(postgres, 'base'));
    await expect(start(folder)).rejects.toThrow(`The database in ${postgres} cannot be opened: ${cause}.`);
    expect(checksums(join(postgres, 'base'))).toEqual(tables);
    fs.cpSync(join(original, 'postgres', name), join(postgres, name));
    expect(await logIn(await start(folder))).toMatchObject({ user: { firstName: 'Kept' } });
  });

  test('is not the folder of PostgreSQL itself', async () => {
    await expect(start(join(copyOfOriginal(), 'postgres'))).rejects.toThrow('Set DATA_DIR to the folder above');
  });

  test('has one server whatever the process ids say, and is free once that is killed', async () => {
    const folder = copyOfOriginal();
    const first = await start(folder);
    fs.rmSync(join(folder, 'server.pid'));
    await expect(start(folder)).rejects.toThrow(`Another process is using ${folder}.`);
    await first.stop('SIGKILL');
    // As if a live process, this one, had since got the dead server's id.
    for (const name of ['server.pid', 'server.lock']) fs.writeFileSync(join(folder, name), String(process.pid));
    expect(await logIn(await start(folder))).toMatchObject({ user: { firstName: 'Kept' } });
  });

  test('is not shared with version 0.1.0, which goes by server.pid', async () => {
    const folder = fs.mkdtempSync(join(root, 'lock-'));
    const pidFile = join(folder, 'server.pid');
    fs.writeFileSync(pidFile, String(process.ppid));
    await expect(lockFolder(folder)).rejects.toThrow(`Process ${process.ppid} is using ${folder}.`);
    fs.writeFileSync(pidFile, String(spawnSync(process.execPath, ['--version']).pid));
    const unlock = await lockFolder(folder);
    expect(fs.readFileSync(pidFile, 'utf8')).toBe(String(process.pid));
    unlock();
  });
});

testIf(process.platform !== 'win32')('SIGTERM to npm start closes the database before npm exits', async () => {
  const folder = copyOfOriginal();
  const api = await start(folder, ['npm', 'start']);
  expect(await api.stop()).toBe(0);
  expect(fs.readdirSync(folder).sort()).toEqual(['postgres', 'server.lock']);
});

describe('after a write that the disk refuses', () => {
  testIf(!spawnSync('prlimit', ['--version']).error).each([
    ['one statement', 'register(input: { email: "lost@example.com", password: "long enough", firstName: "L" })'],
    ['a transaction', 'updateProfile(input: { firstName: "Lost" })'],
  ])('in %s, it answers, exits, and has what was committed at the next start', async (_name, field) => {
    const folder = copyOfOriginal();
    const api = await start(folder);
    const headers = { authorization: `Bearer ${(await logIn(api))!.token}` };
    execFileSync('prlimit', ['--pid', String(api.pid), '--fsize=4096']);
    const { errors } = await (
      await api.post(JSON.stringify({ query: `mutation { ${field} { id } }` }), headers)
    ).json();
    expect(errors.map(({ extensions }) => extensions.code)).toEqual(['INTERNAL_SERVER_ERROR']);
    expect(await api.exited).toEqual({ code: 1, output: expect.stringContaining('The database has crashed: could') });
    expect(await logIn(await start(folder))).toMatchObject({ user: { firstName: 'Kept' } });
  });
});
