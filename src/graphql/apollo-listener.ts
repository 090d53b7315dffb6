import type { BaseContext, GraphQLRequestContext, GraphQLRequestListener } from '@apollo/server';
import type { GraphQLError } from 'graphql';
import { explainCoercion } from './coercion/explain';
import { withUnreportedErrors } from './enforce/unreported-errors';
import { serverRequestOf, startRequest, type ServerRequest } from './enforce/server-request';

const LISTENER = /* @__PURE__ */ Promise.resolve<GraphQLRequestListener<BaseContext>>({
  didEncounterErrors: ({ schema, contextValue: context, document, request, errors }) => {
    const validator = serverRequestOf(context)?.validator;
    if (!validator || errors.length === 0) return Promise.resolve();
    const { operationName, variables } = request;
    const failed = { schema, context, document, operationName, variables, setsStatusOfVariables: true };
    const explained = explainCoercion(validator, failed, withUnreportedErrors(context, errors));
    // Apollo answers with this very list, and calls the next plugin without waiting.
    const list = errors as GraphQLError[];
    list.length = 0;
    for (const error of explained) list.push(error);
    return Promise.resolve();
  },
});

/**
 * The `requestDidStart` of an Apollo plugin: it passes on the request's language and explains coercion errors.
 * It wraps no field, so a framework that runs on Apollo can use it alone, with `enforces: false`.
 */
export function listenToApolloRequest(
  { contextValue, request }: GraphQLRequestContext<BaseContext>,
  { validator, enforces }: Pick<ServerRequest, 'validator' | 'enforces'>,
): Promise<GraphQLRequestListener<BaseContext>> {
  startRequest(contextValue, { validator, enforces, acceptLanguage: request.http?.headers.get('accept-language') });
  return LISTENER;
}
