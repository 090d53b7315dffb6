import type { Server } from 'node:http';
import type { GraphQLSchema } from 'graphql';
import { useServer } from 'graphql-ws/use/ws';
import { WebSocketServer } from 'ws';
import { createContext, type Services } from './context';
import { formatBareError, refusal } from './errors';

const MAX_MESSAGE_BYTES = 64 * 1024;
const CLOSE_GRACE_MS = 2000;

/** Serves graphql-ws at /graphql, and returns the way to close every socket. */
export function serveSubscriptions(server: Server, schema: GraphQLSchema, services: Services): () => Promise<void> {
  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: MAX_MESSAGE_BYTES });
  const service = useServer(
    {
      schema,
      context: ({ connectionParams, extra }) =>
        createContext(services, connectionParams?.authorization, extra.request.headers['accept-language']),
      // Only Apollo's plugin keeps a password out of the error about a malformed variable.
      execute: () => ({ errors: [refusal('BAD_REQUEST', 'Send queries and mutations over HTTP.')] }),
      onNext: (_socket, _id, _payload, _args, { data, errors }) => ({ data, errors: errors?.map(formatBareError) }),
    },
    sockets,
  );
  return async () => {
    const deadline = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), CLOSE_GRACE_MS);
    await service.dispose();
    clearTimeout(deadline);
  };
}
