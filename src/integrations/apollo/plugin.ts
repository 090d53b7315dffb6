import type { ApolloServerPlugin, BaseContext, GraphQLRequestContext, GraphQLServerContext } from '@apollo/server';
import type { GraphQLSchema } from 'graphql';
import type { UserValue } from '../../core/value-type';
import { listenToApolloRequest } from '../../graphql/apollo-listener';
import { guardSchema } from '../../graphql/enforce/apply';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import type { ValidationOptions } from '../../graphql/options';

/** Apollo has one set of types for `import` and one for `require`, and a plugin typed with either does not fit the other. */
interface Plugin {
  serverWillStart(service: UserValue): Promise<void>;
  requestDidStart(request: UserValue): Promise<UserValue>;
}

/**
 * Validates the arguments of every field that has rules. An invalid rule stops the server from starting.
 * List it first: a plugin before it sees GraphQL's own errors about variables, which echo the values.
 */
export function validationPlugin(options: ValidationOptions = {}): Plugin {
  const bySchema = new WeakMap<GraphQLSchema, SchemaValidator>();
  // A gateway replaces its schema while it runs.
  let latest: SchemaValidator | undefined;
  return {
    serverWillStart: ({ schema, logger }: GraphQLServerContext): Promise<void> => {
      latest = guardSchema(schema, options, { warn: logger.warn.bind(logger), isPerServer: true });
      bySchema.set(schema, latest);
      return Promise.resolve();
    },
    requestDidStart: (request: GraphQLRequestContext<BaseContext>): Promise<UserValue> => {
      const validator = bySchema.get(request.schema) ?? latest;
      return validator ? listenToApolloRequest(request, { validator, enforces: true }) : Promise.resolve();
    },
  } satisfies ApolloServerPlugin;
}
