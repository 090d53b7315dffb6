import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { type FormattedExecutionResult, print } from 'graphql';
import { createClient } from 'graphql-ws';
import { WebSocket } from 'ws';
import { readConfig } from '../config';
import * as gql from '../generated/graphql';
import { type RunningServer, startServer } from '../server';

export const PASSWORD = 'correct horse';
export const UNKNOWN_ID = '00000000-0000-4000-8000-000000000000';

export const env = {
  PORT: '0',
  DATA_DIR: mkdtempSync(join(tmpdir(), 'rentals-')),
  // An empty database, to run the same tests against a PostgreSQL server.
  DATABASE_URL: process.env.TEST_DATABASE_URL ?? '',
  // So that a test can speak from an address of its own.
  TRUSTED_PROXIES: '1',
  ADMIN_EMAIL: 'admin@example.com',
  ADMIN_PASSWORD: PASSWORD,
};

/** It runs in the tests' process, so that they can count its queries and step in between its rules and its writes. */
export const api = {} as { -readonly [Key in keyof RunningServer]: RunningServer[Key] };

export class Caller {
  constructor(
    readonly headers: Record<string, string> = {},
    readonly account = {} as gql.AccountFragment,
  ) {}

  post(body: string | FormData, headers = {}) {
    const type = typeof body === 'string' && { 'content-type': 'application/json' };
    return fetch(api.url, { method: 'POST', headers: { ...type, ...this.headers, ...headers }, body });
  }

  async run<Data, Variables>(operation: TypedDocumentNode<Data, Variables>, variables?: Variables) {
    const response = await this.post(JSON.stringify({ query: print(operation), variables }));
    return (await response.json()) as FormattedExecutionResult<Data>;
  }

  /** The data of an operation that must succeed. */
  async get<Data, Variables>(operation: TypedDocumentNode<Data, Variables>, variables?: Variables) {
    const { data, errors } = await this.run(operation, variables);
    expect(errors).toBeUndefined();
    return data!;
  }

  async faults<Data, Variables>(operation: TypedDocumentNode<Data, Variables>, variables?: Variables) {
    return faultsOf(await this.run(operation, variables));
  }

  connect(options = {}) {
    const connectionParams = this.headers;
    const url = api.url.replace('http', 'ws');
    return createClient({ url, webSocketImpl: WebSocket, connectionParams, retryAttempts: 0, ...options });
  }
}

/** Each violation as `propertyPath CODE`, and any other error as its code. */
export function faultsOf({ errors = [] }: FormattedExecutionResult<unknown>): string[] {
  return errors.flatMap(({ extensions }: any) =>
    extensions.violations ? extensions.violations.map((one) => `${one.propertyPath} ${one.code}`) : extensions.code,
  );
}

/** Each warning as `propertyPath CODE`. */
export function warningsOf({ extensions }: FormattedExecutionResult<unknown>): string[] {
  const entries = (extensions?.warnings ?? []) as any[];
  return entries.flatMap(({ violations }) => violations.map((one) => `${one.propertyPath} ${one.code}`));
}

export const anonymous = new Caller();
export const callers = {} as Record<'customer' | 'other' | 'staff' | 'admin', Caller>;

export async function logIn(email: string, password = PASSWORD) {
  const { token, user } = (await anonymous.get(gql.LogInDocument, { input: { email, password } })).logIn;
  return new Caller({ authorization: `Bearer ${token}` }, user);
}

export const registration = (email: string) => ({ input: { email, password: PASSWORD, firstName: 'Ada' } });

export async function signUp(email: string) {
  await anonymous.get(gql.RegisterDocument, registration(email));
  return logIn(email);
}

export async function setUp() {
  Object.assign(api, await startServer(readConfig(env)));
  callers.admin = await logIn(env.ADMIN_EMAIL);
  await Promise.all(
    ['customer', 'other', 'staff'].map(async (name) => (callers[name] = await signUp(`${name}@example.com`))),
  );
  await callers.admin.get(gql.SetRoleDocument, { userId: callers.staff.account.id, role: 'STAFF' });
}

export async function tearDown() {
  await api.stop?.();
  rmSync(env.DATA_DIR, { recursive: true });
}

let plates = 0;

export const vehicle = (changes: gql.VehicleInput = {}): gql.VehicleInput => ({
  plate: `T${++plates}`,
  make: 'Renault',
  model: 'Clio',
  year: 2024,
  seats: 5,
  dailyRateCents: 5000,
  powertrain: { fuel: 'PETROL', tankLitres: 42 },
  ...changes,
});

export async function addVehicle() {
  return (await callers.staff.get(gql.CreateVehicleDocument, { input: vehicle() })).createVehicle;
}

const started = Date.now();
export const day = (fromToday: number) => new Date(started + fromToday * 86_400_000).toISOString().slice(0, 10);

export const ADDRESS = { street: '1 Main Street', postcode: '10115', city: 'Berlin', country: 'DE' };
export const DRIVER = { name: 'Test Driver', bornOn: '1990-01-31', address: ADDRESS };

export const booking = (vehicleId: string, from = 10, to = 13, changes: Partial<gql.BookingInput> = {}) => ({
  input: { vehicleId, startsOn: day(from), endsOn: day(to), driver: DRIVER, ...changes },
});
