import { unwrapResolverError } from '@apollo/server/errors';
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';

const UNEXPECTED = { message: 'Something went wrong on our side.', extensions: { code: 'INTERNAL_SERVER_ERROR' } };

/** For a request that passed validation, but lost a race to another one. */
export function conflict(message: string): GraphQLError {
  return new GraphQLError(message, { extensions: { code: 'CONFLICT' } });
}

/** Logs an unexpected error and tells the client nothing of it: its text may quote SQL or data. */
export function maskUnexpected(formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  if (formatted.extensions?.code !== UNEXPECTED.extensions.code) return formatted;
  console.error(unwrapResolverError(error));
  return { ...formatted, ...UNEXPECTED };
}

/** Answers a body that is too large or malformed in GraphQL's format, instead of with Express's stack trace. */
export const answerHttpError: ErrorRequestHandler = (error: Error & { status?: number }, _request, response, _next) => {
  const { status = 500 } = error;
  if (status >= 500) console.error(error);
  const answer = status >= 500 ? UNEXPECTED : { message: error.message, extensions: { code: 'BAD_REQUEST' } };
  response.status(status).json({ errors: [answer] });
};
