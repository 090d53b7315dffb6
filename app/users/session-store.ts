import { createHash, randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import type { Database, User } from '../database/tables';

const LIFETIME_MS = 7 * 24 * 60 * 60 * 1000;

export interface Session {
  readonly token: string;
  readonly expiresAt: string;
  readonly user: User;
}

/** Only a token's hash is stored, so a copy of the database lets nobody in. */
export class SessionStore {
  constructor(private readonly database: Database) {}

  /** Returns undefined if the password has changed since `user` was read. */
  async open(user: User): Promise<Session | undefined> {
    const token = randomBytes(32).toString('base64url');
    const expiresAt = new Date(Date.now() + LIFETIME_MS).toISOString();
    await this.database.deleteFrom('sessions').where('expiresAt', '<=', new Date(Date.now())).execute();
    const { numAffectedRows } = await sql`
      insert into sessions (token_hash, user_id, expires_at)
      select ${hashOf(token)}, id, ${expiresAt} from users
      where id = ${user.id} and password_hash = ${user.passwordHash}
      for share
    `.execute(this.database);
    return numAffectedRows ? { token, expiresAt, user } : undefined;
  }

  async userOf(token: string): Promise<User | null> {
    const user = await this.database
      .selectFrom('sessions')
      .innerJoin('users', 'users.id', 'sessions.userId')
      .selectAll('users')
      .where('tokenHash', '=', hashOf(token))
      .where('expiresAt', '>', new Date(Date.now()))
      .executeTakeFirst();
    return user ?? null;
  }

  async close(token: string): Promise<void> {
    await this.database.deleteFrom('sessions').where('tokenHash', '=', hashOf(token)).execute();
  }

  async closeOthers(userId: string, keptToken: string): Promise<void> {
    await this.database
      .deleteFrom('sessions')
      .where('userId', '=', userId)
      .where('tokenHash', '!=', hashOf(keptToken))
      .execute();
  }
}

/** A token has 256 random bits, so a fast hash without a salt is enough. */
function hashOf(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
