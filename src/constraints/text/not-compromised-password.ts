import { defineBuiltIn } from '../../core/define';
import type { EngineTools } from '../../engine/run/run';
import { breachCount } from './breach-range';

async function sha1(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-1', new TextEncoder().encode(text));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0'))
    .join('')
    .toUpperCase();
}

export const notCompromisedPassword = /* @__PURE__ */ defineBuiltIn({
  name: 'notCompromisedPassword',
  description: 'Refuses a password known from data breaches. Only the first five digits of its SHA-1 hash are sent.',
  example: { passes: 'lilac-kettle-90-drift', fails: 'password' },
  appliesTo: 'string',
  deferred: true,
  options: {
    endpoint: {
      type: 'string',
      default: 'https://api.pwnedpasswords.com/range/',
      fixed: true,
      description: 'The URL of a k-anonymity range service. The five digits are added as the last part of its path.',
    },
    threshold: { type: 'int', min: 1, default: 1, description: 'The number of breaches from which to refuse.' },
    timeout: { type: 'int', min: 1, default: 3000, fixed: true, description: 'Milliseconds to wait for the service.' },
    onError: {
      type: 'string',
      oneOf: ['fail', 'accept'],
      default: 'fail',
      fixed: true,
      description: 'If the service gives no answer, `fail` is a server error and `accept` lets the password pass.',
    },
  },
  messages: { COMPROMISED_PASSWORD: 'This password has appeared in a data breach. Choose another.' },
  describe: () => 'Not a password known from data breaches.',
  verify: ({ endpoint }) =>
    /^https?:\/\/[^?#]+$/i.test(endpoint) && URL.canParse(endpoint)
      ? undefined
      : { cause: '"endpoint" is no HTTP URL, or has a query.', mend: 'Write it like "https://example.com/range/".' },
  async check(password, { endpoint, threshold, timeout, onError }, tools) {
    const hash = await sha1(password);
    try {
      const count = await breachCount(hash, { endpoint, timeout }, tools as EngineTools);
      return count < threshold ? undefined : { code: 'COMPROMISED_PASSWORD' };
    } catch (cause) {
      if (onError === 'accept' && !tools.signal.aborted) return undefined;
      throw new Error('The password could not be checked against known breaches.', { cause });
    }
  },
});
