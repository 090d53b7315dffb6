import { scryptSync } from 'node:crypto';
import { hashPassword, verifyPassword } from './passwords';

test('a hash can be recomputed from what it records, however the accents were composed', async () => {
  const [, algorithm, cost, salt, hash] = (await hashPassword('cafe\u0301 au lait')).split('$');
  expect([algorithm, cost]).toStrictEqual(['scrypt', 'ln=15,r=8,p=3']);
  const options = { N: 2 ** 15, r: 8, p: 3, maxmem: 2 ** 26 };
  expect(Buffer.from(hash, 'base64')).toEqual(
    scryptSync('caf\u00e9 au lait', Buffer.from(salt, 'base64'), 32, options),
  );
});

test('equal passwords get different hashes', async () => {
  const [first, second] = await Promise.all([hashPassword('same password'), hashPassword('same password')]);
  expect(first).not.toBe(second);
});

test('a password is verified at the cost that its hash records', async () => {
  const hash = scryptSync('old password', 'salt', 32, { N: 2 ** 10, r: 4, p: 1 }).toString('base64');
  const stored = `$scrypt$ln=10,r=4,p=1$${btoa('salt')}$${hash}`;
  expect([await verifyPassword('old password', stored), await verifyPassword('other', stored)]).toEqual([true, false]);
});
