import { randomBytes, scrypt } from 'node:crypto';

// 32 MiB for each hash, with three passes to make up for the modest memory.
const LOG_COST = 15;
const COST = { N: 2 ** LOG_COST, r: 8, p: 3, maxmem: 64 * 1024 * 1024 };
const SALT_BYTES = 16;
const HASH_BYTES = 32;

/** A salted scrypt hash in the PHC string format. It records its own cost, so the cost can rise later. */
export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const hash = await new Promise<Buffer>((resolve, reject) => {
    // Keyboards differ in how they compose accented letters.
    scrypt(password.normalize('NFKC'), salt, HASH_BYTES, COST, (error, key) => (error ? reject(error) : resolve(key)));
  });
  return `$scrypt$ln=${LOG_COST},r=${COST.r},p=${COST.p}$${unpaddedBase64(salt)}$${unpaddedBase64(hash)}`;
}

function unpaddedBase64(bytes: Buffer): string {
  return bytes.toString('base64').replaceAll('=', '');
}
