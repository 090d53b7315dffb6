import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
import type { FormattedExecutionResult } from 'graphql';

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
        ...(token && { authorization: `Bearer ${token}` }),
      },
      body: JSON.stringify({ query: operation.toString(), variables }),
      signal: AbortSignal.any([AbortSignal.timeout(TIME_LIMIT_MS), ...(signal ? [signal] : [])]),
    });
    const answer = (await response.json()) as Answer<Data>;
    if (answer.data || answer.errors?.length) return answer;
    return { errors: [{ message: `The server failed with status ${response.status}. Try again.` }] };
  } catch {
    return { errors: [{ message: 'The server did not answer. Check your connection and try again.' }] };
  }
}

export function isSessionOver({ errors = [] }: Answer<unknown>): boolean {
  return errors.some(({ extensions }) => extensions?.code === 'UNAUTHENTICATED');
}

/** What went wrong, apart from violations and the notice of a dry run. */
export function failuresOf({ errors = [] }: Answer<unknown>): string[] {
  return errors
    .filter(({ extensions }) => !extensions?.violations && extensions?.code !== 'DRY_RUN')
    .map(({ message }) => message);
}
