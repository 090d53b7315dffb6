import type { GraphQLResolveInfo } from 'graphql';
import { violationError } from 'graphql-verdict';
import type { Credentials } from '../config';
import type { Context, UserContext } from '../context';
import type { Role, User } from '../database/tables';
import { refusal } from '../errors';
import { settleRace } from '../races';
import { hashPassword, verifyPassword } from './passwords';
import type { Session } from './session-store';

interface Profile {
  email: string;
  firstName: string;
  lastName?: string | null;
}

const EMAIL_RACE = { taken: { users_email_unique: 'input.email' } };

export const userResolvers = {
  Query: {
    me: (_root: unknown, _args: unknown, { user }: Context): User | null => user,
  },
  Mutation: {
    async register(
      _root: unknown,
      { input: { password, ...profile } }: { input: Profile & Credentials },
      context: Context,
      info: GraphQLResolveInfo,
    ): Promise<User> {
      await context.rateLimits.countRegistration(context.address);
      const passwordHash = await hashPassword(password);
      return settleRace(context.users.add({ ...profile, passwordHash }), EMAIL_RACE, { context, info });
    },

    async logIn(_root: unknown, { input }: { input: Credentials }, context: Context): Promise<Session> {
      const { users, sessions, rateLimits, address } = context;
      const [user] = await users.byEmails([input.email]);
      const isRight = await rateLimits.guessPassword(user?.id ?? input.email.toLowerCase(), address, () =>
        verifyPassword(input.password, user?.passwordHash),
      );
      const session = user && isRight && (await sessions.open(user));
      if (!session) throw refusal('UNAUTHENTICATED', 'The email or the password is wrong.');
      return session;
    },

    async logOut(_root: unknown, _args: unknown, { sessions, token }: UserContext): Promise<boolean> {
      await sessions.close(token);
      return true;
    },

    updateProfile(
      _root: unknown,
      { input }: { input: Partial<Profile> },
      context: UserContext,
      info: GraphQLResolveInfo,
    ): Promise<User> {
      return settleRace(context.users.update(context.user.id, input), EMAIL_RACE, { context, info });
    },

    async changePassword(
      _root: unknown,
      { input }: { input: { newPassword: string } },
      context: UserContext,
      info: GraphQLResolveInfo,
    ): Promise<boolean> {
      const { users, user, token } = context;
      if (await users.replacePassword(user, await hashPassword(input.newPassword), token)) return true;
      throw violationError({ path: 'input.currentPassword', code: 'WRONG_PASSWORD' }, { context, info });
    },

    setRole(
      _root: unknown,
      { userId, role }: { userId: string; role: Role },
      context: Context,
      info: GraphQLResolveInfo,
    ): Promise<User> {
      return settleRace(context.users.update(userId, { role }), { gone: 'userId' }, { context, info });
    },
  },
};
