import { inKeyOrder } from '../database/in-key-order';
import type { Database } from '../database/tables';
import type { TextField } from './text-field';

export class TextFieldStore {
  constructor(private readonly database: Database) {}

  list(): Promise<TextField[]> {
    return this.database.selectFrom('textFields').selectAll().orderBy('label').execute();
  }

  async byLabels(labels: readonly string[]): Promise<(TextField | null)[]> {
    const fields = await this.database.selectFrom('textFields').selectAll().where('label', 'in', labels).execute();
    return inKeyOrder(labels, fields, ({ label }) => label);
  }

  add(field: TextField): Promise<TextField> {
    return this.database.insertInto('textFields').values(field).returningAll().executeTakeFirstOrThrow();
  }
}
