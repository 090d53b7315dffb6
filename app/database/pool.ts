import type { PostgresPool } from 'kysely';

export interface Pool extends PostgresPool {
  /** Passes on what any process sends to a channel with NOTIFY, until the pool ends. */
  listen(channel: string, receive: (payload: string) => void): Promise<void>;
}
