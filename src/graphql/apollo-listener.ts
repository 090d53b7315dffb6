import type { BaseContext, GraphQLRequestContext, GraphQLRequestListener } from '@apollo/server';
import type { GraphQLError } from 'graphql';
import { explainCoercion } from './coercion/explain';
import { inspectAnswer, isWatched } from './enforce/executor-watch';
import { withUnreportedErrors } from './enforce/unreported-errors';
import { addWarnings } from './enforce/warnings';
import { serverRequestOf, startRequest, type ServerRequest } from './enforce/server-request';

type Listener = GraphQLRequestListener<BaseContext>;

const EXPLAINING: Listener = {
  didEncounterErrors: ({ schema, contextValue: context, document, request, errors }) => {
    const validator = serverRequestOf(context)?.validator;
    if (!validator || errors.length === 0) return Promise.resolve();
    const { operationName, variables } = request;
    const failed = { schema, context, document, operationName, variables, setsStatusOfVariables: true };
    const explained = explainCoercion(validator, failed, withUnreportedErrors(context, errors));
    // The list is changed in place: Apollo responds with this same list, and calls the next plugin without waiting.
    const list = errors as GraphQLError[];
    list.length = 0;
    for (const error of explained) list.push(error);
    return Promise.resolve();
  },
};

const SEEING_RESPONSES: Listener = {
  ...EXPLAINING,
  willSendResponse: ({ contextValue, document, request: { operationName }, response: { body } }) => {
    const request = serverRequestOf(contextValue);
    const result = body.kind === 'single' ? body.singleResult : body.initialResult;
    if (request && document && isWatched(request.validator))
      inspectAnswer(request, { document, operationName, result });
    addWarnings(result, contextValue);
    return Promise.resolve();
  },
  willSendSubsequentPayload: ({ contextValue }, payload) => Promise.resolve(void addWarnings(payload, contextValue)),
};

/** Apollo awaits each hook that a listener has, so a request gets only those that it needs. */
const LISTENERS = { explaining: Promise.resolve(EXPLAINING), seeingResponses: Promise.resolve(SEEING_RESPONSES) };

/**
 * The `requestDidStart` of an Apollo plugin: it passes on the request's language, explains coercion errors and adds warnings.
 * It wraps no field, so a framework that runs on Apollo can use it alone, with `enforces: false`.
 */
export function listenToApolloRequest(
  { contextValue, request }: GraphQLRequestContext<BaseContext>,
  { validator, enforces }: Pick<ServerRequest, 'validator' | 'enforces'>,
): Promise<Listener> {
  startRequest(contextValue, { validator, enforces, acceptLanguage: request.http?.headers.get('accept-language') });
  return validator.mayWarn || isWatched(validator) ? LISTENERS.seeingResponses : LISTENERS.explaining;
}
