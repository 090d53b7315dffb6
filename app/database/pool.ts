import type { PostgresPool } from 'kysely';

export interface Pool extends PostgresPool {
  /** Passes on what any process sends to a channel with NOTIFY, until the pool ends. */
  listen(channel: string, receive: (payload: string) => void): Promise<void>;
  /** Resolves if the database is lost for the rest of this process. Only the embedded one can be. */
  readonly crashed?: Promise<Error>;
}
