import { addWarnings, applyValidation, explainErrors } from 'graphql-verdict';
import mercurius from 'mercurius';

/** Call this before you register Mercurius, and give Mercurius the `errorFormatter` below. */
export function addValidation(app, options) {
  // Not earlier: the options `resolvers` and `loaders` would replace the validating resolvers.
  app.addHook('onReady', async () => {
    applyValidation(app.graphql.schema, options);
  });

  // Only `reply.graphql` has the query and the variables of each operation, also in a batch or a persisted query.
  app.addHook('preHandler', async (_request, reply) => {
    const execute = reply.graphql.bind(reply);
    reply.graphql = async (query, context, variables, operationName) => {
      context ??= {};
      const request = { schema: app.graphql.schema, query, context, variables, operationName };
      context.explainErrors = (errors) => explainErrors(errors, request);
      // With `jit`, Mercurius compiles a text once, and would run that operation even for a dry run of another name.
      const text = typeof query === 'string' ? `${query}\n# ${JSON.stringify(operationName ?? null)}` : query;
      try {
        return addWarnings(await execute(text, context, variables, operationName), context);
      } catch (error) {
        if (error.code === 'MER_ERR_GQL_VALIDATION') error.errors = context.explainErrors(error.errors);
        throw error;
      }
    };
  });
}

export function errorFormatter(result, context) {
  const errors = context.explainErrors?.(result.errors) ?? result.errors;
  return mercurius.defaultErrorFormatter({ ...result, errors }, context);
}
