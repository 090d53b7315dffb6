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
import { adoptGuardedSchema, guardSchema } from '../../graphql/enforce/apply';
import { startRequest } from '../../graphql/enforce/request';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import { listCoordinates } from '../../graphql/enforce/set-up';
import type { ValidationOptions } from '../../graphql/options';

interface PluginOptions<Context> extends ValidationOptions<Context> {
  /**
   * With false, the fields stay as an earlier `applyValidation` guarded them, so that middleware around them still runs
   * first. The plugin then only explains coercion errors and passes on the language. Default: true.
   */
  readonly enforce?: boolean;
}

/** Apollo has one set of types for `import` and one for `require`, and a plugin typed with either does not fit the other. */
interface Plugin {
  serverWillStart(service: UserValue): Promise<UserValue>;
  requestDidStart(request: UserValue): Promise<UserValue>;
}

type Warn = (message: string) => void;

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
  const enforces = options.enforce ?? true;
  const validators = new WeakMap<GraphQLSchema, SchemaValidator>();
  /** Apollo only logs what is thrown for a schema that it loads later, and then serves that schema. */
  const failures = new WeakMap<GraphQLSchema, unknown>();
  let latest: SchemaValidator | undefined;

  function load(schema: GraphQLSchema, warn?: Warn): SchemaValidator {
    const { enforce: _, ...given } = options;
    if (typeof (enforces as unknown) !== 'boolean')
      throw new DeclarationError([
        { coordinate: 'options', cause: '"enforce" is no boolean.', mend: 'Give true or false.' },
      ]);
    latest = enforces
      ? guardSchema(schema, given, { warn, previous: latest, isPerServer: true })
      : adoptGuardedSchema(schema, given);
    validators.set(schema, latest);
    return latest;
  }

  function validatorFor(schema: GraphQLSchema, warn?: Warn): SchemaValidator {
    if (failures.has(schema)) throw failures.get(schema);
    try {
      return validators.get(schema) ?? load(schema, warn);
    } catch (error) {
      failures.set(schema, error);
      throw error;
    }
  }

  const apollo = {
    serverWillStart: ({ schema, logger }: GraphQLServerContext): Promise<GraphQLServerListener> => {
      const warn = logger.warn.bind(logger);
      const first = load(schema, warn);
      return Promise.resolve({
        schemaDidLoadOrUpdate: ({ apiSchema, coreSupergraphSdl }): void => {
          if (!coreSupergraphSdl) validatorFor(apiSchema, warn);
          else if (apiSchema === schema) warnOfRulesOnGateway(first, warn);
          else {
            // The subgraphs validate, so a supergraph that no longer fits the options must not take the gateway down.
            validators.set(apiSchema, first);
            load(apiSchema, warn);
          }
        },
      });
    },
    requestDidStart: (request: GraphQLRequestContext<BaseContext>): Promise<UserValue> =>
      listenToApolloRequest(request, { validator: validatorFor(request.schema), enforces }),
  } satisfies ApolloServerPlugin;

  // Yoga takes any object as a plugin, and would otherwise ignore this one and validate nothing.
  const onOperation = ({ args }: { args: { schema: GraphQLSchema; contextValue: object } }): void => {
    startRequest(args.contextValue, { validator: validatorFor(args.schema), enforces, acceptLanguage: undefined });
  };
  const envelop = {
    onSchemaChange: ({ schema }: { schema: GraphQLSchema }): void => void validatorFor(schema),
    onExecute: onOperation,
    onSubscribe: onOperation,
  };
  return { ...apollo, ...envelop };
}
