import type { ApolloServerPlugin, BaseContext, GraphQLRequestListener } from '@apollo/server';
import type { GraphQLError, GraphQLSchema } from 'graphql';
import { requests, type Application } from '../graphql/application';
import { apply } from '../graphql/apply';
import type { ValidationOptions } from '../graphql/options';
import { carriedErrors } from '../graphql/preflight';

/** How many servers use each schema object. */
const serverCounts = new WeakMap<GraphQLSchema, number>();

/** Apollo lets a plugin change the list in place, so refusals that one error had to carry get their own entries. */
function spreadCarriedErrors(errors: GraphQLError[]): void {
  for (const error of [...errors]) {
    const carried = carriedErrors.get(error);
    if (!carried) continue;
    delete error.extensions.otherErrors;
    errors.push(...carried);
  }
}

/** Validates the arguments of every field that has rules. A faulty rule stops the server from starting. */
export function validationPlugin<Context extends BaseContext = BaseContext>(
  options: ValidationOptions = {},
): ApolloServerPlugin<Context> {
  const bySchema = new WeakMap<GraphQLSchema, Application>();
  const listener: GraphQLRequestListener<Context> = {
    didEncounterErrors: ({ errors }) => {
      spreadCarriedErrors(errors as GraphQLError[]);
      return Promise.resolve();
    },
  };
  return {
    serverWillStart: ({ schema, logger }): Promise<void> => {
      const warn = (message: string): void => {
        logger.warn(message);
      };
      bySchema.set(schema, apply(schema, options, warn));
      serverCounts.set(schema, (serverCounts.get(schema) ?? 0) + 1);
      return Promise.resolve();
    },
    requestDidStart: ({ schema, contextValue, request }): Promise<GraphQLRequestListener<Context>> => {
      const application = bySchema.get(schema);
      if (application && (application.options.locales || serverCounts.get(schema) !== 1)) {
        requests.set(contextValue, { application, acceptLanguage: request.http?.headers.get('accept-language') });
      }
      return Promise.resolve(listener);
    },
  };
}
