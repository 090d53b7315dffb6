import { unwrapResolverError } from '@apollo/server/errors';
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';

const UNEXPECTED = { message: 'Something went wrong on our side.', extensions: { code: 'INTERNAL_SERVER_ERROR' } };

/** An error that the client is meant to read. */
export function refusal(code: 'UNAUTHENTICATED' | 'FORBIDDEN' | 'BAD_REQUEST', message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code } });
}

/** Stands for an error that the client must not read. `maskUnexpected` logs the cause. */
export function unexpected(cause: unknown): GraphQLError {
  return new GraphQLError(UNEXPECTED.message, { extensions: UNEXPECTED.extensions, originalError: cause as Error });
}

/** Logs an unexpected error and tells the client nothing of it: its text may quote SQL or data. */
export function maskUnexpected(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  if (formatted.extensions?.code !== UNEXPECTED.extensions.code) return formatted;
  console.error(unwrapResolverError(error));
  return { ...formatted, ...UNEXPECTED };
}

/** The same for a transport that gives errors no code. GraphQL's own errors about a request have no path. */
export function formatBareError(error: GraphQLError): GraphQLFormattedError {
  const code = error.path ? UNEXPECTED.extensions.code : 'BAD_REQUEST';
  return maskUnexpected({ ...error.toJSON(), extensions: { code, ...error.extensions } }, error);
}

/** Answers a body that is too large or malformed in GraphQL's format, instead of with Express's stack trace. */
export const answerHttpError: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, _next) => {
  const { status = 500 } = error;
  if (status >= 500) console.error(error);
  const answer = status >= 500 ? UNEXPECTED : { message: error.message, extensions: { code: 'BAD_REQUEST' } };
  response.status(status).json({ errors: [answer] });
};
