import { parse } from 'graphql';
import { PostgresDriver } from 'kysely';
import { readConfig } from '../../config';
import * as gql from '../../generated/graphql';
import { startServer } from '../../server';
import { UserStore } from '../../users/user-store';
import { EXAMPLES } from '../../web/explorer/examples';
import { startApi } from '../api-process';
import { anonymous, api, Caller, callers, env, faultsOf } from '../harness';

async function health() {
  const response = await fetch(new URL('/health', api.url));
  return [response.status, await response.json()];
}

describe('the server', () => {
  test('opens Apollo Sandbox on an example, under a link to GraphiQL', async () => {
    const page = await (await fetch(api.url, { headers: { accept: 'text/html' } })).text();
    expect(page).toContain('EmbeddedSandbox');
    expect(page).toContain('mutation Register');
    expect(page).toContain('<a href="/graphiql/">');
  });

  test('has examples that show violations', async () => {
    const { book, ...open } = EXAMPLES;
    expect(await Promise.all(Object.values(open).map((example) => anonymous.faults(parse(example))))).toEqual([
      ['input.email INVALID_EMAIL', 'input.password TOO_SHORT', 'input.firstName IS_BLANK'],
      ['limit NOT_IN_RANGE', 'offset TOO_LOW'],
      ['input.password TOO_SHORT'],
    ]);
    expect(await callers.customer.faults(parse(book))).toEqual([
      'input.vehicleId NOT_FOUND',
      'input.startsOn NOT_IN_RANGE',
      'input.driver.address.country INVALID_COUNTRY',
      'input.billingAddress IS_NULL',
    ]);
  });

  test('is healthy while the database answers, and keeps its errors from clients', async () => {
    expect(await health()).toEqual([200, { status: 'ok' }]);
    jest.spyOn(PostgresDriver.prototype, 'acquireConnection').mockRejectedValue(new Error('a secret'));
    jest.spyOn(console, 'error').mockImplementation();
    expect(await health()).toEqual([503, { status: 'unavailable' }]);
    for (const caller of [anonymous, callers.customer]) {
      const response = await caller.run(gql.VehiclesDocument);
      expect(faultsOf(response)).toEqual(['INTERNAL_SERVER_ERROR']);
      expect(JSON.stringify(response)).not.toContain('secret');
    }
  });

  test('answers in the language of the request, in its own messages too', async () => {
    const input = { email: 'customer@example.com', password: 'correct horse', firstName: '\0' };
    const messagesIn = async (language: string) => {
      const { errors } = await new Caller({ 'accept-language': language }).run(gql.RegisterDocument, { input });
      return (errors![0].extensions!.violations as any[]).map(({ message }) => message);
    };
    const messages = await Promise.all(['en', 'de-AT', 'es', 'fr', 'zh-CN'].map(messagesIn));
    expect(new Set(messages.flat()).size).toBe(10);
    expect(messages[1][1]).toBe('Darf keine Steuerzeichen enthalten.');
  });

  test.each([
    ['too large', JSON.stringify({ query: ' '.repeat(2 ** 20) }), 413],
    ['not JSON', '{', 400],
  ])('refuses a body that is %s', async (_name, body, status) => {
    const response = await anonymous.post(body);
    expect([response.status, faultsOf(await response.json())]).toEqual([status, ['BAD_REQUEST']]);
  });

  (env.DATABASE_URL ? test.skip : test)('does not share its data folder with a second process', async () => {
    await expect(startApi(env)).rejects.toThrow(`is using ${env.DATA_DIR}`);
  });

  test.each([
    [{ ADMIN_EMAIL: 'customer@example.com' }, 'ADMIN_EMAIL already has an account.'],
    [{ ADMIN_PASSWORD: 'short' }, 'ADMIN_PASSWORD: Use at least 8 characters.'],
  ])('does not start with the first administrator %j', async (admin, message) => {
    await api.stop();
    const hasAdmin = jest.spyOn(UserStore.prototype, 'hasAdmin').mockResolvedValue(false);
    await expect(startServer(readConfig({ ...env, ...admin }))).rejects.toThrow(message);
    hasAdmin.mockRestore();
    Object.assign(api, await startServer(readConfig(env)));
  });

  test('keeps its data across a restart, and closes its sockets on SIGTERM', async () => {
    const rentals = await callers.customer.get(gql.MyRentalsDocument);
    await api.stop();
    const restarted = await startApi({ ...env, NODE_ENV: 'production' });
    Object.assign(api, restarted);
    expect(await callers.customer.get(gql.MyRentalsDocument)).toEqual(rentals);

    const socket = callers.customer.connect({ lazy: false, onNonLazyError: () => {} });
    const closed = new Promise((resolve) => socket.on('closed', resolve));
    await new Promise((resolve) => socket.on('connected', resolve));
    expect(await restarted.stop()).toBe(0);
    expect(await closed).toMatchObject({ code: 1001 });
  });
});
