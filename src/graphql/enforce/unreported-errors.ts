// GraphQL runs no field after a non-null one has failed, so the refusals of later fields need another way to the client.
import type { GraphQLError, GraphQLFormattedError } from 'graphql';
import { isViolationsError } from './errors';
import { serverRequestOf } from './server-request';

/** Servers remove `http` from an error's extensions, but do not look inside them. */
function asSent(error: GraphQLError): GraphQLFormattedError {
  const { http: _, ...extensions } = error.extensions;
  return { ...error.toJSON(), extensions };
}

/** Gives the first of the errors, which then carries the others. */
export function lastErrorOf(errors: readonly GraphQLError[], context: unknown): GraphQLError {
  const [error, ...others] = errors as [GraphQLError, ...GraphQLError[]];
  const carried = others.filter(isViolationsError);
  // Only our own errors may carry others: the extensions of a user's error may be shared between requests.
  if (carried.length > 0 && isViolationsError(error)) error.extensions.otherErrors = carried.map(asSent);
  const request = serverRequestOf(context);
  if (request) request.cutShort = { by: error, unreported: others };
  return error;
}

/** For a server's plugin: gives the refusals in `otherErrors`, and those that it leaves out, entries of their own. */
export function withUnreportedErrors(context: unknown, errors: readonly GraphQLError[]): GraphQLError[] {
  const cutShort = serverRequestOf(context)?.cutShort;
  // Non-null fields throw the error `TOO_MANY_ERRORS` again and again.
  let hasTooMany = false;
  return errors.flatMap((error) => {
    if ((error as Partial<GraphQLError>).extensions?.code === 'TOO_MANY_ERRORS') {
      if (hasTooMany) return [];
      hasTooMany = true;
    }
    if (error !== cutShort?.by) return [error];
    delete error.extensions.otherErrors;
    return [error, ...cutShort.unreported];
  });
}
