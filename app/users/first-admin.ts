import { createValidator } from 'graphql-verdict/engine';
import type { Credentials } from '../config';
import { emailAddress, password } from '../constraints';
import { hashPassword } from './passwords';
import type { UserStore } from './user-store';

/** Creates the first administrator. It never promotes an account: anyone may have registered that address. */
export async function ensureAdmin(users: UserStore, admin: Credentials): Promise<void> {
  if (await users.hasAdmin()) return;
  await assertValid(admin);
  const passwordHash = await hashPassword(admin.password);
  try {
    await users.add({ email: admin.email, passwordHash, firstName: 'Administrator', role: 'ADMIN' });
  } catch (error) {
    if ((error as { constraint?: string }).constraint !== 'users_email_unique') throw error;
    // Another process may have started at the same time.
    if (await users.hasAdmin()) return;
    throw new Error('ADMIN_EMAIL already has an account. Choose another address.', { cause: error });
  }
}

async function assertValid(admin: Credentials): Promise<void> {
  const properties = { ADMIN_EMAIL: [emailAddress()], ADMIN_PASSWORD: [password()] };
  const violations = await createValidator({ mappings: [{ Environment: { properties } }] }).validate(
    { ADMIN_EMAIL: admin.email, ADMIN_PASSWORD: admin.password },
    { type: 'Environment' },
  );
  const lines = violations.map(({ propertyPath, message }) => `${propertyPath}: ${message}`);
  if (lines.length > 0) throw new Error(lines.join('\n'));
}
