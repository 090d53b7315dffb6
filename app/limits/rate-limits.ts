import { HeaderMap } from '@apollo/server';
import { GraphQLError, type GraphQLResolveInfo } from 'graphql';
import ipaddr from 'ipaddr.js';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';

const MINUTE = 60;

/** Root fields that cost a password hash, or tell whether an email has an account. */
const ACCOUNT_FIELDS = ['register', 'logIn', 'updateProfile'];

/** Counts in this process's memory. Each method throws `TOO_MANY_REQUESTS` once its allowance is used up. */
export class RateLimits {
  private readonly calls = new RateLimiterMemory({ points: 60, duration: MINUTE });
  private readonly registrations = new RateLimiterMemory({ points: 30, duration: 15 * MINUTE });
  private readonly logInGuesses = new RateLimiterMemory({ points: 10, duration: 15 * MINUTE });
  private readonly passwordChanges = new RateLimiterMemory({ points: 20, duration: 15 * MINUTE });

  /** For a field whose rules are about to run, so aliases, invalid input and dry runs count too. */
  countCall({ fieldName, operation }: GraphQLResolveInfo, address: string, userId?: string): Promise<void> | undefined {
    // Its rules check the current password.
    if (fieldName === 'changePassword') return spend(this.passwordChanges, String(userId));
    if (!ACCOUNT_FIELDS.includes(fieldName)) return undefined;
    // Apart, so that a form that checks as one types can still be submitted.
    const isDryRun = operation.directives?.some(({ name }) => name.value === 'dryRun') === true;
    return spend(this.calls, `${fieldName} ${isDryRun} ${networkOf(address)}`);
  }

  countRegistration(address: string): Promise<void> {
    return spend(this.registrations, networkOf(address));
  }

  /**
   * Counts before it tries the password, so that guesses sent together cannot all pass, and forgets on success.
   * The count is for one account from one network: a stranger elsewhere cannot lock its owner out.
   */
  async guessPassword(account: string, address: string, isRight: () => Promise<boolean>): Promise<boolean> {
    const key = `${networkOf(address)} ${account}`;
    await spend(this.logInGuesses, key);
    if (!(await isRight())) return false;
    await this.logInGuesses.delete(key);
    return true;
  }
}

async function spend(limiter: RateLimiterMemory, key: string): Promise<void> {
  try {
    await limiter.consume(key);
  } catch (outcome) {
    throw outcome instanceof RateLimiterRes ? tooManyRequests(Math.ceil(outcome.msBeforeNext / 1000)) : outcome;
  }
}

function tooManyRequests(retryAfter: number): GraphQLError {
  const minutes = Math.ceil(retryAfter / MINUTE);
  const http = { status: 429, headers: new HeaderMap([['retry-after', String(retryAfter)]]) };
  return new GraphQLError(`Too many attempts. Try again in ${minutes > 1 ? `${minutes} minutes` : 'a minute'}.`, {
    extensions: { code: 'TOO_MANY_REQUESTS', retryAfter, http },
  });
}

/** One IPv6 subscriber has at least a /64 to choose addresses from. */
function networkOf(address: string): string {
  if (!ipaddr.isValid(address)) return address;
  const parsed = ipaddr.process(address);
  return parsed instanceof ipaddr.IPv6 ? parsed.parts.slice(0, 4).join(':') : parsed.toString();
}
