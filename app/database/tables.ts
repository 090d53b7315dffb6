import type { Generated, Kysely, Selectable } from 'kysely';

export type Role = 'CUSTOMER' | 'STAFF' | 'ADMIN';

export interface UsersTable {
  id: Generated<string>;
  /** As the user typed it. Unique in any letter case. */
  email: string;
  passwordHash: string;
  firstName: string;
  lastName: string | null;
  role: Generated<Role>;
  createdAt: Generated<Date>;
}

export type User = Selectable<UsersTable>;

export interface VehiclesTable {
  id: Generated<string>;
  plate: string;
  make: string;
  model: string;
  year: number;
  seats: number;
  dailyRateCents: number;
  fuel: 'PETROL' | 'DIESEL' | 'HYBRID' | 'ELECTRIC';
  tankLitres: number | null;
  batteryKwh: number | null;
  createdAt: Generated<Date>;
}

export interface SessionsTable {
  tokenHash: string;
  userId: string;
  expiresAt: Date;
}

export interface Address {
  street: string;
  postcode: string;
  city: string;
  country: string;
}

export interface Driver {
  name: string;
  bornOn: string;
  address: Address;
}

export interface RentalsTable {
  id: Generated<string>;
  userId: string;
  /** Null once the vehicle is deleted, which an open rental prevents. */
  vehicleId: string | null;
  startsOn: string;
  endsOn: string;
  isOpen: Generated<boolean>;
  driver: Driver;
  billingAddress: Address;
  totalCents: number;
  /** Tells a repeated booking from a changed one. Rentals from before version 0.3.0 have none. */
  discountCode: string | null;
  /** Chosen by the client, and unique for each user. */
  idempotencyKey: string | null;
}

export interface DiscountsTable {
  code: string;
  type: 'PERCENT' | 'FIXED';
  value: number;
}

export interface LicencesTable {
  userId: string;
  country: string;
  expiresOn: string;
  number: string | null;
  scan: Uint8Array | null;
}

export interface TextFieldsTable {
  label: string;
  minLength: number;
  maxLength: number;
  defaultValue: string | null;
}

export interface WebhooksTable {
  id: Generated<string>;
  url: string;
  trigger: string;
  options: object;
  createdAt: Generated<Date>;
}

/** The tables after the last migration. Columns are in snake case in SQL, and a `date` is read as YYYY-MM-DD. */
export interface Tables {
  users: UsersTable;
  sessions: SessionsTable;
  vehicles: VehiclesTable;
  rentals: RentalsTable;
  discounts: DiscountsTable;
  licences: LicencesTable;
  textFields: TextFieldsTable;
  webhooks: WebhooksTable;
}

export type Database = Kysely<Tables>;
