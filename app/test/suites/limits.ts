import crypto from 'node:crypto';
import { getIntrospectionQuery, parse } from 'graphql';
import { readConfig } from '../../config';
import * as gql from '../../generated/graphql';
import { startServer } from '../../server';
import { UserStore } from '../../users/user-store';
import { anonymous, api, Caller, callers, env, faultsOf, PASSWORD, registration, signUp } from '../harness';

const repeat = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => text(index)).join(' ');
const aliases = (count: number, field: string) => repeat(count, (index) => `n${index}: ${field}`);

async function send(query: string, variables = {}, caller = callers.staff) {
  const response = await caller.post(JSON.stringify({ query, variables }));
  const { errors = [] } = await response.json();
  return [response.status, ...errors.map(({ message, extensions }) => `${extensions.code}: ${message}`)];
}

describe('an operation', () => {
  const costs = (cost: number) => `This operation costs ${cost}, and the limit is 20000. Ask for less at a time.`;
  const CAR = 'fragment Car on Vehicle { id plate make model year seats }';

  test.each([
    ['51 aliases', `{ ${aliases(51, '__typename')} }`, 'Aliases limit of 50 exceeded, found 51.'],
    [
      'aliases that a fragment multiplies',
      `{ ${aliases(8, 'me { ...Ids }')} } fragment Ids on User { ${aliases(8, 'id')} }`,
      'Aliases limit of 50 exceeded, found 72.',
    ],
    [
      '16 levels',
      `{ __type(name: "User") { ${'ofType { '.repeat(14)} name ${'}'.repeat(14)} } }`,
      'Query depth limit of 15 exceeded, found 16.',
    ],
    ['501 fields', `{ me { ${'id '.repeat(500)} } }`, 'A document may select 500 fields and fragments.'],
    ...[400, 20_000].map((depth) => [
      `a value in ${depth} lists`,
      `{ vehicles(limit: ${'['.repeat(depth)}${']'.repeat(depth)}) { id } }`,
      'The document is nested too deeply.',
    ]),
    ['many long lists', `{ ${aliases(40, 'vehicles(limit: 100) { ...Car }')} } ${CAR}`, costs(24_040)],
    [
      'a negative size to offset them',
      `{ vehicles(limit: -9999) { id } ${aliases(40, 'vehicles(limit: 100) { ...Car }')} } ${CAR}`,
      costs(24_042),
    ],
    ['many copies of a scan', `{ myLicence { ${aliases(4, 'scan')} } }`, costs(20_001)],
    [
      'many password hashes',
      `mutation { ${aliases(20, 'logIn(input: { email: "a@example.com", password: "x" }) { token }')} }`,
      costs(20_020),
    ],
    [
      'fragments that double at each step',
      `{ ...F0 } ${repeat(30, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`)}
       fragment F30 on Query { __typename }`,
      'Query exceeds the maximum allowed number of nodes.',
    ],
  ])('is refused with %s', async (_name, query, message) => {
    expect(await send(query)).toEqual([400, `BAD_REQUEST: ${message}`]);
  });

  test('is limited in a GET request too', async () => {
    const search = new URLSearchParams({ query: `{ ${aliases(51, '__typename')} }` });
    const response = await fetch(`${api.url}?${search}`, { headers: { 'apollo-require-preflight': 'true' } });
    expect([response.status, faultsOf(await response.json())]).toEqual([400, ['BAD_REQUEST']]);
  });

  test('costs what its variables ask for', async () => {
    const query = `query ($size: Int!) { ${aliases(50, 'vehicles(limit: $size) { ...Car }')} } ${CAR}`;
    expect(await send(query, { size: 5 })).toEqual([200]);
    expect(await send(query, { size: 100 })).toEqual([400, `BAD_REQUEST: ${costs(30_050)}`]);
  });

  test('gets a violation, and no cost, for a size that is out of range or malformed', async () => {
    expect(await anonymous.faults(gql.VehiclesDocument, { limit: 1e9 })).toEqual(['limit NOT_IN_RANGE']);
    expect(await anonymous.faults(gql.VehiclesDocument, { limit: 'all' as any })).toEqual(['limit INVALID_TYPE']);
  });

  test('gets a syntax error with more than 50,000 tokens', async () => {
    expect(await send(`{ vehicles(limit: [${'1 '.repeat(50_000)}]) { id } }`)).toEqual([
      400,
      expect.stringMatching(/^GRAPHQL_PARSE_FAILED: .* 50000 tokens/),
    ]);
  });

  test('may introspect everything, or hold an import of 1,000 vehicles', async () => {
    const options = { specifiedByUrl: true, directiveIsRepeatable: true, inputValueDeprecation: true, oneOf: true };
    expect(await send(getIntrospectionQuery(options))).toEqual([200]);
    const car = (index: number) => `{ plate: "INLINE${index}", make: "Kia", model: "Niro", year: 2024, seats: 5,
      dailyRateCents: 5000, powertrain: { fuel: HYBRID, tankLitres: 42, batteryKwh: 1.3 } }`;
    const query = `mutation @dryRun { importVehicles(inputs: [${repeat(1000, car)}]) { ...Car } } ${CAR}`;
    expect(await callers.staff.faults(parse(query))).toEqual(['DRY_RUN']);
  });
});

describe('the rate limit', () => {
  const from = (address: string) => new Caller({ 'x-forwarded-for': address });
  const tryPassword = (caller: Caller, email: string, password = 'a guess') =>
    caller.faults(gql.LogInDocument, { input: { email, password } });
  const tally = async (count: number, attempt: (index: number) => Promise<string[]>) => {
    const answers = await Promise.all(Array.from({ length: count }, (_, index) => attempt(index)));
    return answers.map(String).reduce((all, one) => ({ ...all, [one]: (all[one] ?? 0) + 1 }), {});
  };
  const cheapHashes = () => {
    const { scrypt } = crypto;
    const cheap = (password, salt, bytes, _cost, done) => scrypt(password, salt, bytes, { N: 2 }, done);
    return jest.spyOn(crypto, 'scrypt').mockImplementation(cheap as any);
  };

  test('allows ten guesses at a password from one network, for 15 minutes', async () => {
    const hashes = cheapHashes();
    const email = 'guessed@example.com';
    await signUp(email);
    hashes.mockClear();
    const guess = (n: number) => tryPassword(from(`2001:db8:0:1::${n}`), n % 2 ? email : email.toUpperCase());
    expect(await tally(14, guess)).toEqual({ UNAUTHENTICATED: 10, TOO_MANY_REQUESTS: 4 });
    expect(hashes).toHaveBeenCalledTimes(10);

    const guesser = from('2001:db8:0:1::ffff');
    const query = `mutation { logIn(input: { email: "${email}", password: "${PASSWORD}" }) { token } }`;
    const response = await guesser.post(JSON.stringify({ query }));
    const [{ message, extensions }] = (await response.json()).errors;
    expect([response.status, message, extensions]).toEqual([
      429,
      'Too many attempts. Try again in 15 minutes.',
      { code: 'TOO_MANY_REQUESTS', retryAfter: Number(response.headers.get('retry-after')) },
    ]);

    expect(await tryPassword(from('2001:db8:0:2::1'), email, PASSWORD)).toEqual([]);
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 15 * 60_000 + 1);
    expect(await tryPassword(guesser, email, PASSWORD)).toEqual([]);
  });

  test('forgets the wrong passwords at a right one', async () => {
    cheapHashes();
    const [caller, email] = [from('192.0.2.1'), 'forgetful@example.com'];
    await signUp(email);
    for (let round = 0; round < 2; round++) {
      expect(await tally(9, () => tryPassword(caller, email))).toEqual({ UNAUTHENTICATED: 9 });
      expect(await tryPassword(caller, email, PASSWORD)).toEqual([]);
    }
  });

  test('allows 60 log-ins a minute, whatever the account and what the client adds to X-Forwarded-For', async () => {
    cheapHashes();
    const attempt = (n: number) => tryPassword(from(`198.51.100.${n}, 192.0.2.2`), `nobody${n}@example.com`);
    expect(await tally(62, attempt)).toEqual({ UNAUTHENTICATED: 60, TOO_MANY_REQUESTS: 2 });
  });

  test('allows 30 registrations', async () => {
    cheapHashes();
    const attempt = (n: number) => from('192.0.2.3').faults(gql.RegisterDocument, registration(`new${n}@example.com`));
    expect(await tally(32, attempt)).toEqual({ '': 30, TOO_MANY_REQUESTS: 2 });
  });

  test('counts dry runs before their lookup, and apart from submissions', async () => {
    const lookup = jest.spyOn(UserStore.prototype, 'byEmails');
    const caller = from('192.0.2.4');
    const dryRun = parse('mutation ($input: RegisterInput!) @dryRun { register(input: $input) { id } }');
    const variables = registration('typed@example.com');
    expect(await tally(62, () => caller.faults(dryRun, variables))).toEqual({ DRY_RUN: 60, TOO_MANY_REQUESTS: 2 });
    expect(lookup).toHaveBeenCalledTimes(60);
    expect(await caller.faults(gql.RegisterDocument, variables)).toEqual([]);
  });

  test('allows the holder of a token 20 tries at the current password', async () => {
    cheapHashes();
    const caller = await signUp('borrowed@example.com');
    const input = { currentPassword: 'a guess', newPassword: PASSWORD, confirmation: PASSWORD };
    expect(await tally(21, () => caller.faults(gql.ChangePasswordDocument, { input }))).toEqual({
      'input.currentPassword WRONG_PASSWORD': 20,
      TOO_MANY_REQUESTS: 1,
    });
  });

  test('ignores X-Forwarded-For unless there is a proxy', async () => {
    await api.stop();
    Object.assign(api, await startServer(readConfig({ ...env, TRUSTED_PROXIES: '' })));
    cheapHashes();
    const attempt = (n: number) => tryPassword(from(`198.51.100.${n}`), 'nobody@example.com');
    expect(await tally(11, attempt)).toEqual({ UNAUTHENTICATED: 10, TOO_MANY_REQUESTS: 1 });
  });
});
