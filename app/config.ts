import { join, resolve } from 'node:path';

export interface Credentials {
  readonly email: string;
  readonly password: string;
}

export interface Config {
  readonly host: string;
  /** 0 asks the system for a free port. */
  readonly port: number;
  /** Where the embedded PostgreSQL keeps its files. */
  readonly dataDir: string;
  /** A PostgreSQL server to use instead of the embedded one. */
  readonly databaseUrl?: string;
  /** How many reverse proxies stand in front, each adding its client's address to X-Forwarded-For. */
  readonly proxies: number;
  /** The account to create if there is no administrator yet. */
  readonly firstAdmin?: Credentials;
}

export function readConfig(env: NodeJS.ProcessEnv): Config {
  return {
    host: env.HOST || '127.0.0.1',
    port: parsePort(env.PORT || '4000'),
    dataDir: resolve(env.DATA_DIR || join(__dirname, '../.data')),
    databaseUrl: env.DATABASE_URL || undefined,
    proxies: parseProxies(env.TRUSTED_PROXIES || '0'),
    firstAdmin: readFirstAdmin(env),
  };
}

function parsePort(text: string): number {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port > 65_535) throw new Error(`PORT must be a number from 0 to 65535, not "${text}".`);
  return port;
}

function parseProxies(text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`TRUSTED_PROXIES must be the number of proxies, such as 1, not "${text}".`);
  return Number(text);
}

function readFirstAdmin({ ADMIN_EMAIL: email, ADMIN_PASSWORD: password }: NodeJS.ProcessEnv): Credentials | undefined {
  if (email && password) return { email, password };
  if (email || password) throw new Error('Set both ADMIN_EMAIL and ADMIN_PASSWORD, or neither.');
  return undefined;
}
