import type { Insertable, Selectable } from 'kysely';
import type { Database, WebhooksTable } from '../database/tables';

export type Webhook = Selectable<WebhooksTable>;
export type NewWebhook = Insertable<WebhooksTable>;

export class WebhookStore {
  constructor(private readonly database: Database) {}

  list(): Promise<Webhook[]> {
    return this.database.selectFrom('webhooks').selectAll().orderBy('createdAt').execute();
  }

  add(webhook: NewWebhook): Promise<Webhook> {
    return this.database.insertInto('webhooks').values(webhook).returningAll().executeTakeFirstOrThrow();
  }
}
