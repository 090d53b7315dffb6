import { Client, type ClientConfig, escapeIdentifier, Pool as PgPool, TypeOverrides, types } from 'pg';
import type { Pool } from './pool';

const RECONNECT_MS = 1000;

/** Connections to a PostgreSQL server. They come back by themselves after the server restarts. */
export function openServerPool(connectionString: string): Pool {
  const parsers = new TypeOverrides();
  parsers.setTypeParser(types.builtins.DATE, String);
  const config = { connectionString, types: parsers, connectionTimeoutMillis: 10_000, keepAlive: true };
  // An error event without a listener ends the process. The pool repeats those of its idle clients.
  const pool = new PgPool(config).on('connect', (client) => client.on('error', reportLoss)).on('error', () => {});
  const listeners: Listener[] = [];
  return {
    connect: () => pool.connect(),
    async listen(channel, receive): Promise<void> {
      const listener = new Listener(config, channel, receive);
      listeners.push(listener);
      await listener.connect();
    },
    async end(): Promise<void> {
      await Promise.all([pool.end(), ...listeners.map((listener) => listener.end())]);
    },
  };
}

function reportLoss(error: Error): void {
  console.error(`No connection to the database: ${error.message}`);
}

/** LISTEN lasts as long as its connection, so it has one of its own. */
class Listener {
  private client?: Client;
  private retry?: NodeJS.Timeout;
  private hasEnded = false;

  constructor(
    private readonly config: ClientConfig,
    private readonly channel: string,
    private readonly receive: (payload: string) => void,
  ) {}

  async connect(): Promise<void> {
    const client = (this.client = new Client(this.config));
    client.on('error', reportLoss).on('notification', ({ payload = '' }) => this.receive(payload));
    client.once('end', () => {
      if (!this.hasEnded) this.retry = setTimeout(() => void this.connect().catch(reportLoss), RECONNECT_MS);
    });
    try {
      await client.connect();
      await client.query(`listen ${escapeIdentifier(this.channel)}`);
    } catch (error) {
      await client.end();
      throw error;
    }
  }

  async end(): Promise<void> {
    this.hasEnded = true;
    clearTimeout(this.retry);
    await this.client?.end();
  }
}
