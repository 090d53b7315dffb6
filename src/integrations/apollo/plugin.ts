import type {
  ApolloServerPlugin,
  BaseContext,
  GraphQLRequestContext,
  GraphQLServerContext,
  GraphQLServerListener,
} from '@apollo/server';
import type { GraphQLSchema } from 'graphql';
import { DeclarationError } from '../../core/problem';
import type { StatedContext, UserValue } from '../../core/value-type';
import { listenToApolloRequest } from '../../graphql/apollo-listener';
import { startRequest } from '../../graphql/enforce/server-request';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import { ServerValidators, type PluginOptions } from '../../graphql/enforce/server-validators';
import { listCoordinates } from '../../graphql/enforce/set-up';

/** Apollo has one set of types for `import` and one for `require`, and a plugin typed with either does not fit the other. */
interface Plugin {
  serverWillStart(service: UserValue): Promise<UserValue>;
  requestDidStart(request: UserValue): Promise<UserValue>;
}

type Warn = (message: string) => void;

/** Before version 4, a plugin got the context under another name. Only those versions have a `schemaHash`. */
function refuseOldApollo(service: object): void {
  if (!('schemaHash' in service)) return;
  const cause = 'validationPlugin needs Apollo Server 4 or later.';
  const mend = 'Move to @apollo/server, or give this server `schema: applyValidation(schema)` and no plugin.';
  throw new DeclarationError([{ coordinate: 'apollo-server', cause, mend }]);
}

function warnOfRulesOnGateway({ checks, options }: SchemaValidator, warn: Warn): void {
  const withRules = [...checks].filter(([, { rules }]) => rules).map(([coordinate]) => coordinate);
  if (withRules.length === 0) return;
  (options.onWarning ?? warn)(
    `graphql-verdict: The rules of ${listCoordinates(withRules)} do not run, because a gateway runs no resolver of its own. Validate in the subgraphs.`,
  );
}

/**
 * Validates the arguments of every field that has rules. An invalid rule stops the server from starting.
 * List it first: a plugin before it sees GraphQL's own errors about variables, which echo the values.
 */
export function validationPlugin<Context = UserValue>(options: PluginOptions<StatedContext<Context>> = {}): Plugin {
  const validators = new ServerValidators(options);
  const { enforces } = validators;

  const apollo = {
    serverWillStart: (service: GraphQLServerContext): Promise<GraphQLServerListener> => {
      refuseOldApollo(service);
      const { schema, logger } = service;
      const warn = logger.warn.bind(logger);
      const first = validators.load(schema, warn);
      return Promise.resolve({
        schemaDidLoadOrUpdate: ({ apiSchema, coreSupergraphSdl }): void => {
          if (!coreSupergraphSdl) validators.get(apiSchema, warn);
          else if (apiSchema === schema) warnOfRulesOnGateway(first, warn);
          else {
            // The subgraphs validate, so a supergraph that no longer fits the options must not take the gateway down.
            validators.set(apiSchema, first);
            validators.load(apiSchema, warn);
          }
        },
      });
    },
    requestDidStart: (request: GraphQLRequestContext<BaseContext>): Promise<UserValue> =>
      listenToApolloRequest(request, { validator: validators.get(request.schema), enforces }),
  } satisfies ApolloServerPlugin;

  // Yoga takes any object as a plugin, and would otherwise ignore this one and validate nothing.
  const onOperation = ({ args }: { args: { schema: GraphQLSchema; contextValue: object } }): void => {
    startRequest(args.contextValue, { validator: validators.get(args.schema), enforces, acceptLanguage: undefined });
  };
  const envelop = {
    onSchemaChange: ({ schema }: { schema: GraphQLSchema }): void => void validators.get(schema),
    onExecute: onOperation,
    onSubscribe: onOperation,
  };
  return { ...apollo, ...envelop };
}
