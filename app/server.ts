import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Express } from 'express';
import { validationPlugin } from 'graphql-verdict';
import type { Config } from './config';
import { type Context, createContext } from './context';
import { isReachable, openDatabase } from './database/connection';
import type { Database } from './database/tables';
import { answerHttpError, maskUnexpected } from './errors';
import { landingPage } from './landing-page';
import { buildApiSchema, validation } from './schema';

const BODY_LIMIT = '1mb';

export interface RunningServer {
  /** The GraphQL endpoint. */
  readonly url: string;
  /** Lets the requests in flight finish, then closes the database. */
  readonly stop: () => Promise<void>;
}

export async function startServer(config: Config): Promise<RunningServer> {
  const httpServer = createServer();
  const apollo = new ApolloServer<Context>({
    schema: await buildApiSchema(),
    plugins: [validationPlugin(validation), landingPage(), ApolloServerPluginDrainHttpServer({ httpServer })],
    formatError: maskUnexpected,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  await apollo.start();

  let database: Database | undefined;
  const stop = async (): Promise<void> => {
    await apollo.stop();
    await database?.destroy();
  };
  try {
    database = await openDatabase(config);
    httpServer.on('request', createRoutes(apollo, database));
    await once(httpServer.listen(config.port, config.host), 'listening');
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: endpointOf(httpServer.address() as AddressInfo), stop };
}

function createRoutes(apollo: ApolloServer<Context>, database: Database): Express {
  const context = async (): Promise<Context> => createContext(database);
  return express()
    .disable('x-powered-by')
    .get('/', (_request, response) => response.redirect('/graphql'))
    .get('/health', async (_request, response) => {
      const healthy = await isReachable(database);
      response.status(healthy ? 200 : 503).json({ status: healthy ? 'ok' : 'unavailable' });
    })
    .use('/graphql', express.json({ limit: BODY_LIMIT }), expressMiddleware(apollo, { context }))
    .use(answerHttpError);
}

function endpointOf({ address, family, port }: AddressInfo): string {
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}/graphql`;
}
