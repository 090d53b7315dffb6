import type { Server } from 'node:http';
import { collectFields } from '@graphql-tools/utils';
import { type ExecutionArgs, getOperationAST, GraphQLError, type GraphQLSchema, Kind, validate } from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { createContext, type Services } from './context';
import { formatBareError, refusal, unexpected } from './errors';
import { refusalOfCost } from './limits/cost-limit';
import { parseWithinLimits } from './limits/document-limits';

const MAX_MESSAGE_BYTES = 64 * 1024;
const MAX_SUBSCRIPTIONS = 100;
const CLOSE_GRACE_MS = 2000;

/** Serves graphql-ws at /graphql, and returns the way to close every socket. */
export function serveSubscriptions(server: Server, schema: GraphQLSchema, services: Services): () => Promise<void> {
  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_MESSAGE_BYTES });
  const service = useServer(
    {
      // If this throws, graphql-ws closes the socket with all its subscriptions, and quotes the error.
      async onSubscribe({ connectionParams, extra: { request }, subscriptions }, _id, payload) {
        try {
          if (Object.keys(subscriptions).length > MAX_SUBSCRIPTIONS) {
            return [refusal('BAD_REQUEST', `A socket may have ${MAX_SUBSCRIPTIONS} subscriptions.`)];
          }
          const prepared = prepare(schema, payload);
          if (!('document' in prepared)) return prepared;
          const contextValue = await createContext(services, {
            authorization: connectionParams?.authorization,
            acceptLanguage: request.headers['accept-language'],
            address: request.socket.remoteAddress,
          });
          return { ...prepared, contextValue };
        } catch (error) {
          return [error instanceof GraphQLError ? error : unexpected(error)];
        }
      },
      // Only Apollo's plugin keeps a password out of the error about a malformed variable.
      execute: () => ({ errors: [refusal('BAD_REQUEST', 'Send queries and mutations over HTTP.')] }),
      onNext: (_socket, _id, _payload, _args, { data, errors }) => ({ data, errors: errors?.map(formatBareError) }),
      onError: (_socket, _id, _payload, errors) => errors.map(formatBareError),
    },
    sockets,
  );
  // ws answers a malformed or oversized frame with the right close code. graphql-ws would log it as the server's fault.
  sockets.on('connection', (socket) => socket.removeAllListeners('error').on('error', () => {}));
  return async () => {
    const deadline = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), CLOSE_GRACE_MS);
    await service.dispose();
    clearTimeout(deadline);
  };
}

function prepare(schema: GraphQLSchema, payload: SubscribePayload): ExecutionArgs | readonly GraphQLError[] {
  const document = parseWithinLimits(schema, payload.query);
  const errors = validate(schema, document);
  if (errors.length > 0) return errors;
  const args = { schema, document, operationName: payload.operationName, variableValues: payload.variables };
  const error = refusalOfCost(args) ?? refusalOfSkippedField(args);
  return error ? [error] : args;
}

/** GraphQL's validation lets a subscription skip its only field, and `subscribe` then throws a TypeError. */
function refusalOfSkippedField({ schema, document, operationName }: ExecutionArgs): GraphQLError | undefined {
  const operation = getOperationAST(document, operationName);
  const root = schema.getSubscriptionType();
  if (operation?.operation !== 'subscription' || !root) return undefined;
  const fragments = document.definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  const byName = Object.fromEntries(fragments.map((fragment) => [fragment.name.value, fragment]));
  const { fields } = collectFields(schema, byName, {}, root, operation.selectionSet);
  return fields.size === 0 ? refusal('BAD_REQUEST', 'A subscription must select one field.') : undefined;
}
