import { isRecord } from '../../core/value-type';
import { defineFormat } from './define-format';

// validator.js's isJWT reads none of the parts, so it takes `..` and `www.example.com`.
const PARTS = /^([A-Za-z0-9_-]+)\.([A-Za-z0-9_-]+)\.([A-Za-z0-9_-]*)$/;

function decodeObject(base64url: string): Record<string, unknown> | undefined {
  try {
    const bytes = Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (one) =>
      one.charCodeAt(0),
    );
    const value: unknown = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
    return isRecord(value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** RFC 7519, section 7.2, as far as it needs no key. Only an unsecured token has no signature (section 6). */
function isJwt(text: string): boolean {
  const [, header, claims = '', signature = ''] = PARTS.exec(text) ?? [];
  const algorithm = header && decodeObject(header)?.alg;
  if (typeof algorithm !== 'string' || !decodeObject(claims)) return false;
  return algorithm === 'none' ? signature === '' : signature !== '' && signature.length % 4 !== 1;
}

export const jwt = defineFormat({
  name: 'jwt',
  description: 'A JSON Web Token in three parts. Its signature and expiry are not verified.',
  example: { passes: 'eyJhbGciOiJIUzI1NiJ9.e30.c2ln', fails: 'a.b.c' },
  message: 'Enter a valid JSON Web Token.',
  describe: () => 'A JSON Web Token.',
  keywords: () => ({ contentMediaType: 'application/jwt', pattern: PARTS.source }),
  accepts: isJwt,
});
