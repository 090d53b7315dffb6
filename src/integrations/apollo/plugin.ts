import type {
  ApolloServerPlugin,
  BaseContext,
  GraphQLRequestContext,
  GraphQLRequestListener,
  GraphQLServerContext,
} from '@apollo/server';
import type { GraphQLError, GraphQLSchema } from 'graphql';
import type { UserValue } from '../../core/value-type';
import { requests, type Application } from '../../graphql/enforce/application';
import { apply, soleApplications } from '../../graphql/enforce/apply';
import type { ValidationOptions } from '../../graphql/options';
import { carriedErrors } from '../../graphql/enforce/preflight';
import { explainCoercion } from '../../graphql/coercion/explain';

/** Apollo has one set of types for `import` and one for `require`, and a plugin typed with either does not fit the other. */
interface Plugin {
  serverWillStart(service: UserValue): Promise<void>;
  requestDidStart(request: UserValue): Promise<UserValue>;
}

/** Gives their own entries to the refusals that one error had to carry. */
function withCarriedErrors(errors: readonly GraphQLError[]): GraphQLError[] {
  return errors.flatMap((error) => {
    const carried = carriedErrors.get(error);
    if (!carried) return [error];
    carriedErrors.delete(error);
    delete error.extensions.otherErrors;
    return [error, ...carried];
  });
}

/**
 * Validates the arguments of every field that has rules. A faulty rule stops the server from starting.
 * List it first: a plugin before it sees GraphQL's own errors about variables, which echo the values.
 */
export function validationPlugin(options: ValidationOptions = {}): Plugin {
  const bySchema = new WeakMap<GraphQLSchema, Application>();
  // A gateway replaces its schema while it runs.
  let latest: Application | undefined;
  const listener: GraphQLRequestListener<BaseContext> = {
    didEncounterErrors: (failed) => {
      const application = bySchema.get(failed.schema) ?? latest;
      const all = withCarriedErrors(failed.errors);
      const explained = application && all.length > 0 ? explainCoercion(application, failed, all) : all;
      // Apollo answers with this very list, and calls the next plugin without waiting.
      const errors = failed.errors as GraphQLError[];
      errors.length = 0;
      for (const error of explained) errors.push(error);
      return Promise.resolve();
    },
  };
  const listening = Promise.resolve(listener);
  return {
    serverWillStart: ({ schema, logger }: GraphQLServerContext): Promise<void> => {
      latest = apply(schema, options, (message) => {
        logger.warn(message);
      });
      bySchema.set(schema, latest);
      return Promise.resolve();
    },
    requestDidStart: ({
      schema,
      contextValue,
      request,
    }: GraphQLRequestContext<BaseContext>): Promise<GraphQLRequestListener<BaseContext>> => {
      const application = bySchema.get(schema) ?? latest;
      if (application && (application.options.locales || soleApplications.get(schema) !== application)) {
        requests.set(contextValue, { application, acceptLanguage: request.http?.headers.get('accept-language') });
      }
      return listening;
    },
  } satisfies ApolloServerPlugin;
}
