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
  /** The account to create if there is no administrator yet. */
  readonly firstAdmin?: Credentials;
}

export function readConfig(env: NodeJS.ProcessEnv): Config {
  return {
    host: env.HOST || '127.0.0.1',
    port: parsePort(env.PORT || '4000'),
    dataDir: resolve(env.DATA_DIR || join(__dirname, '../.data')),
    databaseUrl: env.DATABASE_URL || undefined,
    firstAdmin: readFirstAdmin(env),
  };
}

function parsePort(text: string): number {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port > 65_535) throw new Error(`PORT must be a number from 0 to 65535, not "${text}".`);
  return port;
}

function readFirstAdmin({ ADMIN_EMAIL: email, ADMIN_PASSWORD: password }: NodeJS.ProcessEnv): Credentials | undefined {
  if (email && password) return { email, password };
  if (email || password) throw new Error('Set both ADMIN_EMAIL and ADMIN_PASSWORD, or neither.');
  return undefined;
}
