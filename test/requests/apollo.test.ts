import { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import { makeExecutableSchema } from '@graphql-tools/schema';
import express from 'express';
import { withConstraints, validationPlugin } from 'graphql-verdict';
import { useServer } from 'graphql-ws/use/ws';
import { once } from 'node:events';
import { WebSocketServer } from 'ws';
import { SDL, testRequests } from './run.cjs';

testRequests({ test, before: beforeAll, after: afterAll }, async ({ resolvers, options }) => {
  const schema = makeExecutableSchema({ typeDefs: withConstraints(SDL), resolvers });
  const authorize = ({ context, info }) => info.fieldName !== 'invite' || Boolean(context.user);
  const apollo = new ApolloServer({ schema, plugins: [validationPlugin({ ...options, authorize })] });
  await apollo.start();
  const context = async ({ req }) => ({ user: req.headers['x-user'] });
  const server = express().use(express.json(), expressMiddleware(apollo, { context })).listen(0, '127.0.0.1');
  const sockets = useServer({ schema, context: () => ({}) }, new WebSocketServer({ server }));
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as any).port}/graphql`,
    stop: async () => {
      await Promise.all([sockets.dispose(), apollo.stop()]);
      await new Promise((resolve) => server.close(resolve).closeAllConnections());
    },
  };
});
