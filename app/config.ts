import { join, resolve } from 'node:path';

export interface Config {
  readonly host: string;
  /** 0 asks the system for a free port. */
  readonly port: number;
  /** Where the embedded PostgreSQL keeps its files. */
  readonly dataDir: string;
}

export function readConfig(env: NodeJS.ProcessEnv): Config {
  return {
    host: env.HOST || '127.0.0.1',
    port: parsePort(env.PORT || '4000'),
    dataDir: resolve(env.DATA_DIR || join(__dirname, '../.data')),
  };
}

function parsePort(text: string): number {
  const port = Number(text);
  if (!/^\d+$/.test(text) || port > 65_535) throw new Error(`PORT must be a number from 0 to 65535, not "${text}".`);
  return port;
}
