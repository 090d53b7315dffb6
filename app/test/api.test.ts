import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'graphql';
import { CreateVehicleDocument, RegisterDocument, VehiclesDocument } from '../generated/graphql';
import type { PowertrainInput, RegisterInput, VehicleInput } from '../generated/graphql';
import { EXAMPLE } from '../landing-page';
import { type Api, startApi, violationsOf } from './api-process';

// Creating a database takes seconds, so all these tests share one.
jest.setTimeout(120_000);
const env = { DATA_DIR: mkdtempSync(join(tmpdir(), 'rentals-')), NODE_ENV: 'production' };
let api: Api;

beforeAll(async () => {
  api = await startApi(env);
});

afterAll(async () => {
  await api?.stop();
  rmSync(env.DATA_DIR, { recursive: true });
});

const register = (input: Partial<RegisterInput> & { email: string }) =>
  api.run(RegisterDocument, { input: { password: 'correct horse', firstName: 'Ada', ...input } });

const createVehicle = (input: Partial<VehicleInput> & { plate: string }) =>
  api.run(CreateVehicleDocument, {
    input: {
      make: 'Renault',
      model: 'Clio',
      year: 2024,
      seats: 5,
      dailyRateCents: 4900,
      powertrain: { fuel: 'PETROL', tankLitres: 42 },
      ...input,
    },
  });

describe('register', () => {
  test('opens an account', async () => {
    const user = {
      id: expect.any(String),
      email: 'Ada@example.com',
      firstName: 'Ada',
      lastName: null,
      role: 'CUSTOMER',
    };
    expect(await register({ email: 'Ada@example.com' })).toEqual({ status: 200, data: { register: user } });
  });

  test('reports every violation in one error', async () => {
    const violation = (field: string, constraint: string, code: string, params = {}) => ({
      path: ['input', field],
      propertyPath: `input.${field}`,
      code,
      constraint,
      message: expect.any(String),
      params: expect.objectContaining(params),
    });
    const violations = [
      violation('email', 'email', 'INVALID_EMAIL'),
      violation('password', 'length', 'TOO_SHORT', { min: 8 }),
      violation('firstName', 'notBlank', 'IS_BLANK'),
    ];
    const response = await register({ email: 'nobody', password: 'hunter2', firstName: '' });
    expect(response).toEqual({
      status: 200,
      data: null,
      errors: [
        {
          message: expect.any(String),
          locations: [{ line: 2, column: 3 }],
          path: ['register'],
          extensions: { code: 'BAD_USER_INPUT', violations },
        },
      ],
    });
    expect(JSON.stringify(response)).not.toContain('hunter2');
  });

  test('refuses an email that is taken, in any letter case', async () => {
    expect(violationsOf(await register({ email: 'Grace@example.com' }))).toEqual([]);
    expect(violationsOf(await register({ email: 'gRACE@EXAMPLE.com' }))).toEqual(['input.email ALREADY_TAKEN']);
  });

  test('stores nothing of a rejected request', async () => {
    expect(violationsOf(await register({ email: 'alan@example.com', password: '' }))).toEqual([
      'input.password TOO_SHORT',
    ]);
    expect(violationsOf(await register({ email: 'alan@example.com' }))).toEqual([]);
  });

  test('keeps a character that PostgreSQL cannot store away from it', async () => {
    const response = await register({ email: 'a\0@example.com', firstName: 'A\0' });
    expect(violationsOf(response)).toEqual(['input.email INVALID_EMAIL', 'input.firstName REGEX_FAILED']);
  });

  test('lets one of several simultaneous requests have an email', async () => {
    const responses = await Promise.all(
      ['edsger', 'Edsger', 'EDSGER'].map((name) => register({ email: `${name}@example.com` })),
    );
    expect(responses.filter(({ data }) => data)).toHaveLength(1);
    expect(JSON.stringify(responses)).not.toContain('INTERNAL_SERVER_ERROR');
  });
});

describe('vehicles', () => {
  test('adds a vehicle to the fleet, once', async () => {
    const powertrain = { fuel: 'ELECTRIC', batteryKwh: 52.5 } as const;
    expect(await createVehicle({ plate: 'EV100', powertrain })).toEqual({
      status: 200,
      data: { createVehicle: { plate: 'EV100', powertrain: { ...powertrain, tankLitres: null } } },
    });
    expect(violationsOf(await createVehicle({ plate: 'EV100' }))).toEqual(['input.plate ALREADY_TAKEN']);
    expect((await api.run(VehiclesDocument, {})).data).toEqual({ vehicles: [{ plate: 'EV100' }] });
  });

  test.each<[PowertrainInput, string[]]>([
    [{ fuel: 'DIESEL' }, ['tankLitres IS_NULL']],
    [{ fuel: 'ELECTRIC' }, ['batteryKwh IS_NULL']],
    [{ fuel: 'HYBRID' }, ['tankLitres IS_NULL', 'batteryKwh IS_NULL']],
    [{ fuel: 'HYBRID', tankLitres: 0, batteryKwh: 9 }, ['tankLitres TOO_LOW']],
  ])('lets the fuel choose the rules for %j', async (powertrain, expected) => {
    expect(violationsOf(await createVehicle({ plate: 'AB123', seats: 0, powertrain }))).toEqual([
      'input.seats NOT_IN_RANGE',
      ...expected.map((violation) => `input.powertrain.${violation}`),
    ]);
  });

  test('bounds the size of a page', async () => {
    expect(violationsOf(await api.run(VehiclesDocument, { limit: 101 }))).toEqual(['limit NOT_IN_RANGE']);
  });
});

describe('the server', () => {
  test('opens Apollo Sandbox on an example that shows violations', async () => {
    const page = await (await fetch(api.url, { headers: { accept: 'text/html' } })).text();
    expect(page).toContain('EmbeddedSandbox');
    expect(page).toContain('mutation Register');
    expect(violationsOf(await api.run(parse(EXAMPLE), {}))).toEqual([
      'input.email INVALID_EMAIL',
      'input.password TOO_SHORT',
      'input.firstName IS_BLANK',
    ]);
  });

  test('reports its health', async () => {
    const response = await fetch(new URL('/health', api.url));
    expect([response.status, await response.json()]).toEqual([200, { status: 'ok' }]);
  });

  test.each([
    ['too large', JSON.stringify({ query: ' '.repeat(2 ** 20) }), 413],
    ['not JSON', '{', 400],
  ])('refuses a body that is %s', async (_name, body, status) => {
    const response = await api.post(body);
    const errors = [{ message: expect.any(String), extensions: { code: 'BAD_REQUEST' } }];
    expect([response.status, await response.json()]).toEqual([status, { errors }]);
  });

  test('does not share its data folder with a second process', async () => {
    await expect(startApi(env)).rejects.toThrow(`is using ${env.DATA_DIR}`);
  });

  test('stops cleanly, and keeps its data across a restart', async () => {
    await register({ email: 'barbara@example.com' });
    expect(await api.stop()).toBe(0);
    api = await startApi(env);
    expect(violationsOf(await register({ email: 'barbara@example.com' }))).toEqual(['input.email ALREADY_TAKEN']);
  });
});
