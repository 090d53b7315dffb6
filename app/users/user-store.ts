import { type Insertable, type Selectable, sql } from 'kysely';
import { inKeyOrder } from '../database/in-key-order';
import type { Database, UsersTable } from '../database/tables';

export type User = Selectable<UsersTable>;

export class UserStore {
  constructor(private readonly database: Database) {}

  /** The user for each email, in any letter case, or null. */
  async byEmails(emails: readonly string[]): Promise<(User | null)[]> {
    const keys = emails.map((email) => email.toLowerCase());
    const users = await this.database
      .selectFrom('users')
      .selectAll()
      .where(sql`lower(email)`, 'in', keys)
      .execute();
    return inKeyOrder(keys, users, ({ email }) => email.toLowerCase());
  }

  /** Returns undefined if the email is taken. */
  add(user: Insertable<UsersTable>): Promise<User | undefined> {
    return this.database
      .insertInto('users')
      .values(user)
      .onConflict((conflict) => conflict.expression(sql`lower(email)`).doNothing())
      .returningAll()
      .executeTakeFirst();
  }
}
