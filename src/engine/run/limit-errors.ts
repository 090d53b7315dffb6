/** The request asks for more work than a limit allows. It is the client's fault, and `code` tells the client so. */
export abstract class LimitError extends Error {
  abstract readonly code: string;
}

/** The request needs too many keys looked up, or too many rules waited for. */
export class LookupLimitError extends LimitError {
  override readonly name = 'LookupLimitError';
  readonly code = 'TOO_MANY_LOOKUPS';
}

export class RepeatLimitError extends LimitError {
  override readonly name = 'RepeatLimitError';
  readonly code = 'TOO_MANY_REPEATS';

  constructor(limit: number) {
    super(`This request has more than ${limit} characters of its input checked again. Send less at once.`);
  }
}
