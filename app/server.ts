import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginDrainHttpServer } from '@apollo/server/plugin/drainHttpServer';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type Express, type RequestHandler } from 'express';
import { validationPlugin } from 'graphql-verdict';
import type { Config } from './config';
import { type Context, createContext, createServices } from './context';
import { isReachable, openDatabase } from './database/connection';
import type { Database } from './database/tables';
import { answerHttpError, maskUnexpected } from './errors';
import { landingPage } from './landing-page';
import { AVAILABILITY_CHANNEL, AvailabilityFeed } from './rentals/availability';
import { buildApiSchema } from './schema';
import { serveSubscriptions } from './subscriptions';
import { loadMultipartParser } from './uploads';
import { ensureAdmin } from './users/first-admin';
import { bookingPage } from './web/serve-page';

/** Room for an import of 1,000 vehicles with the longest names. */
const MAX_BODY_BYTES = 2 ** 20;

export interface RunningServer {
  /** The GraphQL endpoint. */
  readonly url: string;
  /** Closes the WebSockets, lets the requests in flight finish, then closes the database. */
  readonly stop: () => Promise<void>;
}

export async function startServer(config: Config): Promise<RunningServer> {
  const httpServer = createServer();
  const schema = await buildApiSchema();
  const apollo = new ApolloServer<Context>({
    schema,
    plugins: [validationPlugin(), landingPage(), ApolloServerPluginDrainHttpServer({ httpServer })],
    formatError: maskUnexpected,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  await apollo.start();

  let database: Database | undefined;
  let closeSockets: (() => Promise<void>) | undefined;
  const stop = async (): Promise<void> => {
    await closeSockets?.();
    await apollo.stop();
    await database?.destroy();
  };
  try {
    const availability = new AvailabilityFeed();
    database = await openDatabase(config, { [AVAILABILITY_CHANNEL]: availability.receive });
    const services = createServices(database, availability);
    if (config.firstAdmin) await ensureAdmin(services.users, config.firstAdmin);
    const graphql = expressMiddleware(apollo, {
      context: ({ req: { headers } }) => createContext(services, headers.authorization, headers['accept-language']),
    });
    const parsers = [express.json({ limit: MAX_BODY_BYTES }), await loadMultipartParser(MAX_BODY_BYTES)];
    httpServer.on('request', createRoutes([...parsers, graphql], await bookingPage(), database));
    await once(httpServer.listen(config.port, config.host), 'listening');
    closeSockets = serveSubscriptions(httpServer, schema, services);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: endpointOf(httpServer.address() as AddressInfo), stop };
}

function createRoutes(graphql: RequestHandler[], page: RequestHandler, database: Database): Express {
  return express()
    .disable('x-powered-by')
    .use(page)
    .get('/health', async (_request, response) => {
      const healthy = await isReachable(database);
      response.status(healthy ? 200 : 503).json({ status: healthy ? 'ok' : 'unavailable' });
    })
    .use('/graphql', graphql)
    .use(answerHttpError);
}

function endpointOf({ address, family, port }: AddressInfo): string {
  return `http://${family === 'IPv6' ? `[${address}]` : address}:${port}/graphql`;
}
