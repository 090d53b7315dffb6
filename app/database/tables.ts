import type { Generated, Kysely } from 'kysely';

export interface UsersTable {
  id: Generated<string>;
  /** As the user typed it. Unique in any letter case. */
  email: string;
  passwordHash: string;
  firstName: string;
  lastName: string | null;
  role: Generated<'CUSTOMER' | 'STAFF' | 'ADMIN'>;
  createdAt: Generated<Date>;
}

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

/** The tables after the last migration. Columns are in snake case in SQL. */
export interface Tables {
  users: UsersTable;
  vehicles: VehiclesTable;
}

export type Database = Kysely<Tables>;
