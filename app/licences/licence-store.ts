import { inKeyOrder } from '../database/in-key-order';
import type { Database, LicencesTable } from '../database/tables';
import { inTransaction } from '../database/transaction';

export type Licence = LicencesTable;

export interface LicenceNumber {
  readonly country: string;
  readonly number: string;
}

export class LicenceStore {
  constructor(private readonly database: Database) {}

  ofUser(userId: string): Promise<Licence | undefined> {
    return this.database.selectFrom('licences').selectAll().where('userId', '=', userId).executeTakeFirst();
  }

  async byNumbers(numbers: readonly LicenceNumber[]): Promise<(Licence | null)[]> {
    const licences = await this.database
      .selectFrom('licences')
      .selectAll()
      .where((where) => where.or(numbers.map((number) => where.and(number))))
      .execute();
    return inKeyOrder(numbers.map(keyOf), licences, keyOf);
  }

  put(licence: Licence): Promise<Licence> {
    return inTransaction(this.database, (transaction) =>
      transaction
        .insertInto('licences')
        .values(licence)
        .onConflict((conflict) => conflict.column('userId').doUpdateSet(licence))
        .returningAll()
        .executeTakeFirstOrThrow(),
    );
  }
}

function keyOf({ country, number }: Pick<Licence, 'country' | 'number'>): string {
  return `${country} ${number}`;
}
