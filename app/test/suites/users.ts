import crypto from 'node:crypto';
import { PostgresQueryCompiler } from 'kysely';
import * as gql from '../../generated/graphql';
import { anonymous, callers, faultsOf, logIn, PASSWORD, registration, signUp, UNKNOWN_ID } from '../harness';

describe('register', () => {
  test('opens an account, and takes its email in any letter case', async () => {
    expect(await anonymous.get(gql.RegisterDocument, registration('Ada@example.com'))).toEqual({
      register: {
        id: expect.any(String),
        email: 'Ada@example.com',
        firstName: 'Ada',
        lastName: null,
        role: 'CUSTOMER',
      },
    });
    expect(await anonymous.faults(gql.RegisterDocument, registration('aDA@EXAMPLE.com'))).toEqual([
      'input.email ALREADY_TAKEN',
    ]);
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
    const input = { email: 'nobody', password: 'hunter2', firstName: '' };
    const response = await anonymous.run(gql.RegisterDocument, { input });
    expect(response).toEqual({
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

  test.each(['\0', '\ud800'])('keeps %j away from PostgreSQL', async (character) => {
    const input = { email: `a${character}@example.com`, password: PASSWORD, firstName: `A${character}` };
    expect(await anonymous.faults(gql.RegisterDocument, { input })).toEqual([
      'input.email INVALID_EMAIL',
      'input.firstName REGEX_FAILED',
    ]);
  });

  test.each([...'\n\v\f\r\u0085\u2028\u2029'].map((text) => [encodeURIComponent(text), text]))(
    'takes %s for a line break',
    async (_name, lineBreak) => {
      const input = { email: 'lines@example.com', password: PASSWORD, firstName: 'Ada', lastName: `A${lineBreak}B` };
      const { errors } = await anonymous.run(gql.RegisterDocument, { input });
      expect(errors![0].extensions!.violations).toMatchObject([
        { propertyPath: 'input.lastName', code: 'REGEX_FAILED', message: 'Keep this on one line.' },
      ]);
    },
  );

  test('takes names with joiners, and a password with a tab', async () => {
    const input = {
      email: 'joiners@example.com',
      password: 'tab\tand 🐎',
      firstName: 'علی\u200cرضا',
      lastName: '👩\u200d🔧',
    };
    expect(await anonymous.faults(gql.RegisterDocument, { input })).toEqual([]);
  });

  test.each(['a\0\0\0\0\0\0\0', '\ud800'.repeat(8)])(
    'refuses the password %j, which has the hash of another',
    async (password) => {
      const input = { email: 'hashes@example.com', password, firstName: 'Ada' };
      expect(await anonymous.faults(gql.RegisterDocument, { input })).toEqual(['input.password REGEX_FAILED']);
    },
  );
});

describe('logIn', () => {
  test('gives a token that never reaches the database, and works until logOut', async () => {
    const queries = jest.spyOn(PostgresQueryCompiler.prototype, 'compileQuery');
    const caller = await logIn('CUSTOMER@example.com');
    expect(await caller.get(gql.MeDocument)).toEqual({ me: callers.customer.account });
    await caller.get(gql.LogOutDocument);
    expect(await caller.get(gql.MeDocument)).toEqual({ me: null });
    expect(await callers.customer.get(gql.MeDocument)).toEqual({ me: callers.customer.account });
    const sent = JSON.stringify(queries.mock.results.map(({ value }) => value.parameters));
    expect(sent).toContain('CUSTOMER@example.com');
    expect(sent).not.toContain(caller.headers.authorization.split(' ')[1]);
  });

  test('a token expires after a week', async () => {
    jest.spyOn(Date, 'now').mockReturnValue(Date.now() + 7 * 86_400_000);
    expect(await callers.customer.get(gql.MeDocument)).toEqual({ me: null });
  });

  test('an unknown email gets the answer of a wrong password, for the same work', async () => {
    const scrypt = jest.spyOn(crypto, 'scrypt');
    const attempt = (email: string) => anonymous.run(gql.LogInDocument, { input: { email, password: 'wrong' } });
    const wrong = await attempt('customer@example.com');
    expect(wrong.errors![0].extensions).toEqual({ code: 'UNAUTHENTICATED' });
    expect(await attempt('nobody@example.com')).toEqual(wrong);
    const [first, ...others] = scrypt.mock.calls.map((call) => call[3]);
    expect(others).toEqual([first]);
  });
});

describe('updateProfile', () => {
  test.each<[gql.ProfileInput, string[]]>([
    [{}, []],
    [{ email: null, firstName: null, lastName: null }, ['input.email IS_NULL', 'input.firstName IS_NULL']],
    [{ email: 'customer@example.com' }, []],
    [{ email: 'OTHER@example.com' }, ['input.email ALREADY_TAKEN']],
  ])('judges %j', async (input, faults) => {
    expect(await callers.customer.faults(gql.UpdateProfileDocument, { input })).toEqual(faults);
  });

  test('changes only what it is given', async () => {
    expect(await callers.other.get(gql.UpdateProfileDocument, { input: { lastName: 'Tester' } })).toEqual({
      updateProfile: { ...callers.other.account, lastName: 'Tester' },
    });
  });
});

describe('changePassword', () => {
  test.each([
    ['wrong', 'battery staple', 'battery staple', 'input.currentPassword WRONG_PASSWORD'],
    [PASSWORD, PASSWORD, PASSWORD, 'input.newPassword IS_EQUAL'],
    [PASSWORD, 'battery staple', 'battery stable', 'input.confirmation NOT_EQUAL'],
  ])('refuses %j, %j, %j without quoting them', async (currentPassword, newPassword, confirmation, fault) => {
    const variables = { input: { currentPassword, newPassword, confirmation } };
    const response = await callers.customer.run(gql.ChangePasswordDocument, variables);
    expect(faultsOf(response)).toEqual([fault]);
    expect(JSON.stringify(response)).not.toMatch(/horse|battery/);
  });

  test('replaces the password and ends the other sessions', async () => {
    const email = 'changer@example.com';
    const [here, elsewhere] = [await signUp(email), await logIn(email)];
    const input = { currentPassword: PASSWORD, newPassword: 'battery staple', confirmation: 'battery staple' };
    await here.get(gql.ChangePasswordDocument, { input });
    expect(await here.get(gql.MeDocument)).toEqual({ me: here.account });
    expect(await elsewhere.get(gql.MeDocument)).toEqual({ me: null });
    expect(await anonymous.faults(gql.LogInDocument, { input: { email, password: PASSWORD } })).toEqual([
      'UNAUTHENTICATED',
    ]);
    expect((await logIn(email, 'battery staple')).account).toEqual(here.account);
  });
});

test('setRole needs an account other than the caller’s', async () => {
  const { admin } = callers;
  const demote = (userId: string) => admin.faults(gql.SetRoleDocument, { userId, role: 'CUSTOMER' });
  expect(await demote(admin.account.id)).toEqual(['userId EXPRESSION_FAILED']);
  expect(await demote(UNKNOWN_ID)).toEqual(['userId NOT_FOUND']);
});
