import type {
  ApolloServerPlugin,
  BaseContext,
  GraphQLRequestContext,
  GraphQLServerContext,
  GraphQLServerListener,
} from '@apollo/server';
import type { ExecutionArgs, GraphQLSchema } from 'graphql';
import { DeclarationError } from '../../core/problem';
import type { StatedContext, UserValue } from '../../core/value-type';
import { listenToApolloRequest } from '../../graphql/apollo-listener';
import { listenToEnvelopOperation } from '../../graphql/envelop-listener';
import { checkedFields, warningAbout } from '../../graphql/enforce/checked-fields';
import { stopWatching } from '../../graphql/enforce/executor-watch';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import { ServerValidators, type PluginOptions } from '../../graphql/enforce/server-validators';

/** Apollo has one set of types for `import` and one for `require`, and a plugin typed with either does not fit the other. */
interface Plugin {
  serverWillStart(service: UserValue): Promise<UserValue>;
  requestDidStart(request: UserValue): Promise<UserValue>;
}

/** Before version 4, a plugin got the context under another name. Only those versions have a `schemaHash`. */
function refuseOldApollo(service: object): void {
  if (!('schemaHash' in service)) return;
  const cause = 'validationPlugin needs Apollo Server 4 or later.';
  const mend = 'Move to @apollo/server, or give this server `schema: applyValidation(schema)` and no plugin.';
  throw new DeclarationError([{ coordinate: 'apollo-server', cause, mend }]);
}

function warnOfRulesOnGateway(validator: SchemaValidator): void {
  const warnings = warningAbout(
    checkedFields(validator).filter(({ hasRules }) => hasRules),
    (names) =>
      `The rules of ${names} do not run, because a gateway runs no resolver of its own. Validate in the subgraphs.`,
  );
  for (const warning of warnings) validator.warn(warning);
  stopWatching(validator);
}

/**
 * Validates the arguments of every field that has rules. An invalid rule stops the server from starting.
 * List it first: a plugin before it sees GraphQL's own errors about variables, which echo the values.
 */
export function validationPlugin<Context = UserValue>(options: PluginOptions<StatedContext<Context>> = {}): Plugin {
  const validators = new ServerValidators(options);

  const apollo = {
    serverWillStart: (service: GraphQLServerContext): Promise<GraphQLServerListener> => {
      refuseOldApollo(service);
      validators.join(service);
      const { schema, logger } = service;
      const warn = logger.warn.bind(logger);
      const first = validators.load(schema, warn);
      return Promise.resolve({
        schemaDidLoadOrUpdate: ({ apiSchema, coreSupergraphSdl }): void => {
          if (!coreSupergraphSdl) validators.get(apiSchema, warn);
          else if (apiSchema === schema) warnOfRulesOnGateway(first);
          else {
            // The subgraphs validate, so a supergraph that no longer fits the options must not take the gateway down.
            validators.set(apiSchema, first);
            stopWatching(validators.load(apiSchema, warn));
          }
        },
      });
    },
    requestDidStart: (request: GraphQLRequestContext<BaseContext>): Promise<UserValue> =>
      listenToApolloRequest(request, { validator: validators.get(request.schema), enforces: validators.enforces }),
  } satisfies ApolloServerPlugin;

  // Yoga takes any object as a plugin, and would otherwise ignore this one and validate nothing.
  const envelop = {
    onPluginInit: ({ plugins }: { plugins: object }): void => validators.join(plugins),
    onSchemaChange: ({ schema }: { schema: GraphQLSchema }): void => void validators.get(schema),
    onExecute: ({ args }: { args: ExecutionArgs }): UserValue => ({
      onExecuteDone: listenToEnvelopOperation(validators, args, { explains: false }),
    }),
    onSubscribe: ({ args }: { args: ExecutionArgs }): UserValue => ({
      onSubscribeResult: listenToEnvelopOperation(validators, args, { explains: false }),
    }),
  };
  return { ...apollo, ...envelop };
}
