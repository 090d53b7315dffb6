import { inKeyOrder } from '../database/in-key-order';
import type { Database } from '../database/tables';
import type { Discount } from './discount';

export class DiscountStore {
  constructor(private readonly database: Database) {}

  list(): Promise<Discount[]> {
    return this.database.selectFrom('discounts').selectAll().orderBy('code').execute();
  }

  async byCodes(codes: readonly string[]): Promise<(Discount | null)[]> {
    const discounts = await this.database.selectFrom('discounts').selectAll().where('code', 'in', codes).execute();
    return inKeyOrder(codes, discounts, ({ code }) => code);
  }

  add(discount: Discount): Promise<Discount> {
    return this.database.insertInto('discounts').values(discount).returningAll().executeTakeFirstOrThrow();
  }
}
