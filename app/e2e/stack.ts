import { randomUUID } from 'node:crypto';
import { after } from 'node:test';
import { type Api, startApi } from '../test/api-process';
import {
  BookDocument,
  type BookingInput,
  CheckBookingDocument,
  FleetDocument,
  LogInDocument,
  RegisterDocument,
} from '../web/generated/graphql';
import type { Answer, Operation } from '../web/page/api';
import { startPostgres } from './postgres';

export const PASSWORD = 'a long enough password';
export const ADDRESS = { street: '1 Example Street', postcode: '12345', city: 'Exampleton', country: 'DE' };

const stops: (() => Promise<unknown>)[] = [];

async function stopAll() {
  for (let stop = stops.pop(); stop; stop = stops.pop()) await stop();
}

after(stopAll);
// PostgreSQL leaves the terminal's process group, so an interrupt does not reach it.
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stopAll().finally(() => process.exit(1)));

/** Starts API processes on one new PostgreSQL server. All of them stop after the file's last test. */
export async function startStack(processes: number) {
  const postgres = await startPostgres();
  stops.push(postgres.stop);
  const starting = Array.from({ length: processes }, () => startApi({ DATABASE_URL: postgres.url }));
  const stopApi = (api: Api) => api.stop();
  stops.push(() => Promise.allSettled(starting.map((one) => one.then(stopApi))));
  return { databaseUrl: postgres.url, apis: await Promise.all(starting) };
}

export function inDays(days: number): string {
  return new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
}

async function call<Data, Variables>(
  api: Api,
  operation: Operation<Data, Variables>,
  variables: Variables,
  token = '',
) {
  const response = await fetch(api.url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) },
    body: JSON.stringify({ query: operation.toString(), variables }),
  });
  return { status: response.status, ...((await response.json()) as Answer<Data>) };
}

export async function vehicleIdOf(api: Api, model: string): Promise<string> {
  const { data } = await call(api, FleetDocument, { offset: 0, limit: 100 });
  return data!.vehicles.find((vehicle) => vehicle.model === model)!.id;
}

export async function newCustomer(api: Api) {
  const input = { email: `${randomUUID()}@example.com`, password: PASSWORD };
  await call(api, RegisterDocument, { input: { ...input, firstName: 'Customer' } });
  const { token } = (await call(api, LogInDocument, { input })).data!.logIn;
  const driver = { name: 'Test Driver', bornOn: '1990-01-01', address: ADDRESS };
  return {
    email: input.email,
    check: (through: Api, input: BookingInput) => call(through, CheckBookingDocument, { input }, token),
    book: (through: Api, vehicleId: string, from: number, until: number) =>
      call(
        through,
        BookDocument,
        { input: { vehicleId, startsOn: inDays(from), endsOn: inDays(until), driver } },
        token,
      ),
  };
}
