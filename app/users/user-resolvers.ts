import type { Context } from '../context';
import { conflict } from '../errors';
import { hashPassword } from './passwords';
import type { User } from './user-store';

interface RegisterInput {
  email: string;
  password: string;
  firstName: string;
  lastName?: string | null;
}

export const userLookups = {
  userByEmail: (emails: string[], { context }: { context: Context }): Promise<(User | null)[]> =>
    context.users.byEmails(emails),
};

export const userResolvers = {
  Mutation: {
    async register(_root: unknown, { input }: { input: RegisterInput }, { users }: Context): Promise<User> {
      const { password, ...profile } = input;
      const user = await users.add({ ...profile, passwordHash: await hashPassword(password) });
      if (!user) throw conflict('This email was registered a moment ago.');
      return user;
    },
  },
};
