// GraphQL runs no field after a non-null one has failed, so the refusals of later fields need another way to the client.
import type { GraphQLError, GraphQLFormattedError } from 'graphql';
import { isViolationsError } from './errors';
import { serverRequestOf } from './server-request';

/**
 * Formats an error without `extensions.http`. Servers remove that key from an error, but not from errors nested in it.
 */
function asSent(error: GraphQLError): GraphQLFormattedError {
  const { http: _, ...extensions } = error.extensions;
  return { ...error.toJSON(), extensions };
}

/** Returns the first error, with the other violation errors attached as `extensions.otherErrors`. */
export function lastErrorOf(errors: readonly GraphQLError[], context: unknown): GraphQLError {
  const [error, ...others] = errors as [GraphQLError, ...GraphQLError[]];
  const carried = others.filter(isViolationsError);
  // Only our own errors may carry others: the extensions of a user's error may be shared between requests.
  if (carried.length > 0 && isViolationsError(error)) error.extensions.otherErrors = carried.map(asSent);
  const request = serverRequestOf(context);
  if (request) request.cutShort = { by: error, unreported: others };
  return error;
}

/**
 * For a server's plugin: restores the refusals of the fields that never ran as top-level errors, in place of
 * `otherErrors`.
 */
export function withUnreportedErrors(context: unknown, errors: readonly GraphQLError[]): GraphQLError[] {
  const cutShort = serverRequestOf(context)?.cutShort;
  // Every refused non-null field throws the same `TOO_MANY_ERRORS`, which is kept only once.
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
