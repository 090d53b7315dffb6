import { type Insertable, sql, type Updateable } from 'kysely';
import { inKeyOrder } from '../database/in-key-order';
import type { Database, User, UsersTable } from '../database/tables';
import { inTransaction } from '../database/transaction';
import { SessionStore } from './session-store';

export class UserStore {
  constructor(private readonly database: Database) {}

  async byIds(ids: readonly string[]): Promise<(User | null)[]> {
    const users = await this.database.selectFrom('users').selectAll().where('id', 'in', ids).execute();
    return inKeyOrder(ids, users, ({ id }) => id);
  }

  /** The user for each email, in any letter case, or null. */
  async byEmails(emails: readonly string[]): Promise<(User | null)[]> {
    // The database folds the case, as it does for its unique index.
    const { rows } = await sql<User & { asked: string }>`
      select asked, users.* from unnest(${emails}::text[]) as asked join users on lower(email) = lower(asked)
    `.execute(this.database);
    return inKeyOrder(emails, rows, ({ asked }) => asked);
  }

  async hasAdmin(): Promise<boolean> {
    const admin = await this.database.selectFrom('users').select('id').where('role', '=', 'ADMIN').executeTakeFirst();
    return admin !== undefined;
  }

  add(user: Insertable<UsersTable>): Promise<User> {
    return this.database.insertInto('users').values(user).returningAll().executeTakeFirstOrThrow();
  }

  update(id: string, changes: Updateable<UsersTable>): Promise<User | undefined> {
    return inTransaction(this.database, (transaction) =>
      transaction
        .updateTable('users')
        // Setting the id keeps the statement valid when nothing changes.
        .set({ ...changes, id })
        .where('id', '=', id)
        .returningAll()
        .executeTakeFirst(),
    );
  }

  /** Ends the user's other sessions too. Returns false if the password has changed since `user` was read. */
  replacePassword(user: User, passwordHash: string, keptToken: string): Promise<boolean> {
    return inTransaction(this.database, async (transaction) => {
      const { numUpdatedRows } = await transaction
        .updateTable('users')
        .set({ passwordHash })
        .where('id', '=', user.id)
        .where('passwordHash', '=', user.passwordHash)
        .executeTakeFirst();
      if (numUpdatedRows === 0n) return false;
      await new SessionStore(transaction).closeOthers(user.id, keptToken);
      return true;
    });
  }
}
