import { randomUUID } from 'node:crypto';
import type { Api } from '../test/api-process';
import {
  BookDocument,
  type BookingInput,
  CheckBookingDocument,
  FleetDocument,
  LogInDocument,
  MyRentalsDocument,
  RegisterDocument,
} from '../web/generated/graphql';
import type { Answer, Operation } from '../web/page/api';

export const PASSWORD = 'a long enough password';
export const ADMIN = { email: 'admin@example.com', password: PASSWORD };
export const ADDRESS = { street: '1 Example Street', postcode: '12345', city: 'Exampleton', country: 'DE' };

export function inDays(days: number): string {
  return new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10);
}

let clients = 0;

export async function call<Data = any, Variables = object>(
  api: Api,
  operation: Operation<Data, Variables> | string,
  variables: Variables,
  token = '',
) {
  const response = await api.post(JSON.stringify({ query: operation.toString(), variables }), {
    'x-forwarded-for': `2001:db8:${++clients}::1`,
    ...(token && { authorization: `Bearer ${token}` }),
  });
  return { status: response.status, ...((await response.json()) as Answer<Data>) };
}

export async function vehicleIdOf(api: Api, model: string): Promise<string> {
  const { data } = await call(api, FleetDocument, { offset: 0, limit: 100 });
  return data!.vehicles.find((vehicle) => vehicle.model === model)!.id;
}

/** Runs an operation that must succeed. */
export async function asAdmin(api: Api, operation: string) {
  const { token } = (await call(api, LogInDocument, { input: ADMIN })).data!.logIn;
  const { data, errors } = await call(api, operation, {}, token);
  if (errors) throw new Error(JSON.stringify(errors));
  return data;
}

export async function newCustomer(api: Api) {
  const input = { email: `${randomUUID()}@example.com`, password: PASSWORD };
  await call(api, RegisterDocument, { input: { ...input, firstName: 'Customer' } });
  const { token } = (await call(api, LogInDocument, { input })).data!.logIn;
  const driver = { name: 'Test Driver', bornOn: '1990-01-01', address: ADDRESS };
  return {
    email: input.email,
    rentals: async () => (await call(api, MyRentalsDocument, { offset: 0, limit: 100 }, token)).data!.myRentals,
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
