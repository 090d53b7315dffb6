import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import type { FormattedExecutionResult } from 'graphql';
import { TIME_ZONE } from './language/formats';
import type { Language } from './language/language';

const TIME_LIMIT_MS = 20_000;

export type Operation<Data, Variables> = DocumentTypeDecoration<Data, Variables> & { toString: () => string };
export type Answer<Data> = FormattedExecutionResult<Data>;

export interface SendOptions {
  readonly token?: string;
  readonly signal?: AbortSignal;
}

/** Never rejects: a request that got no GraphQL response is answered with an error that says so. */
export async function send<Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: Variables,
  { token, signal }: SendOptions = {},
): Promise<Answer<Data>> {
  try {
    const response = await fetch('graphql', {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        'accept-language': document.documentElement.lang,
        'time-zone': TIME_ZONE,
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify({ query: operation.toString(), variables }),
      signal: AbortSignal.any([AbortSignal.timeout(TIME_LIMIT_MS), ...(signal ? [signal] : [])]),
    });
    const answer = (await response.json()) as Answer<Data>;
    if (answer.data || answer.errors?.length) return answer;
    return { errors: [{ message: `The server failed with status ${response.status}.` }] };
  } catch {
    return { errors: [{ message: 'The server did not answer.', extensions: { code: 'NO_ANSWER' } }] };
  }
}

export function isSessionOver({ errors = [] }: Answer<unknown>): boolean {
  return errors.some(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');
}

/** What went wrong, unless it is a violation. The server translates only those, so this goes by the error's code. */
export function describeFailure({ errors = [] }: Answer<unknown>, { texts, format }: Language): string | undefined {
  const failure = errors.find(({ extensions }) => !extensions?.violations);
  if (!failure) return undefined;
  switch (failure.extensions?.code) {
    case 'NO_ANSWER':
      return texts.noAnswer;
    case 'UNAUTHENTICATED':
      return texts.wrongCredentials;
    case 'TOO_MANY_REQUESTS':
      return texts.tooManyAttempts(format.inMinutes(Math.ceil(Number(failure.extensions.retryAfter) / 60)));
    default:
      return texts.serverFailed;
  }
}
