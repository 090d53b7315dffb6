import { defineConstraint } from 'graphql-verdict';
import type { Tools, UserContext } from '../context';
import type { User } from '../database/tables';
import { verifyPassword } from './passwords';

export const userLookups = {
  userById: (ids: string[], { context }: Tools): Promise<(User | null)[]> => context.users.byIds(ids),
  userByEmail: (emails: string[], { context }: Tools): Promise<(User | null)[]> => context.users.byEmails(emails),
};

export const currentPassword = defineConstraint({
  name: 'currentPassword',
  description: "The caller's password.",
  appliesTo: 'string',
  deferred: true,
  messages: { WRONG_PASSWORD: 'This is not your current password.' },
  check: async (password, _options, { context }: Tools<UserContext>) =>
    (await verifyPassword(password, context.user.passwordHash)) ? undefined : { code: 'WRONG_PASSWORD' },
});
