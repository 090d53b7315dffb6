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
import { costLimitPlugin } from './limits/cost-limit';
import { limitDocuments, MAX_TOKENS } from './limits/document-limits';
import { AVAILABILITY_CHANNEL, AvailabilityFeed } from './rentals/availability';
import { buildApiSchema } from './schema';
import { serveSubscriptions } from './subscriptions';
import { multipartParser } from './uploads';
import { ensureAdmin } from './users/first-admin';
import { servePages } from './web/serve-pages';

/** Room for an import of 1,000 vehicles with the longest names. */
const MAX_BODY_BYTES = 2 ** 20;

export interface RunningServer {
  /** The GraphQL endpoint. */
  readonly url: string;
  /** Closes the WebSockets, lets the requests in flight finish, then closes the database. */
  readonly stop: () => Promise<void>;
  /** Resolves if the embedded database crashes. Every query fails from then on, so stop the server. */
  readonly crashed: Promise<Error>;
}

export async function startServer(config: Config): Promise<RunningServer> {
  const httpServer = createServer();
  const schema = await buildApiSchema();
  const apollo = new ApolloServer<Context>({
    schema,
    plugins: [validationPlugin(), costLimitPlugin(), landingPage(), ApolloServerPluginDrainHttpServer({ httpServer })],
    parseOptions: { maxTokens: MAX_TOKENS },
    formatError: maskUnexpected,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
  });
  await apollo.start();

  let database: Database | undefined;
  let closeSockets: (() => Promise<void>) | undefined;
  let reportCrash: (error: Error) => void = () => {};
  const crashed = new Promise<Error>((resolve) => (reportCrash = resolve));
  const stop = async (): Promise<void> => {
    await closeSockets?.();
    await apollo.stop();
    await database?.destroy();
  };
  try {
    const availability = new AvailabilityFeed();
    database = await openDatabase(config, { [AVAILABILITY_CHANNEL]: availability.receive }, reportCrash);
    const services = createServices(database, availability);
    if (config.firstAdmin) await ensureAdmin(services.users, config.firstAdmin);
    const graphql = expressMiddleware(apollo, {
      context: ({ req }) =>
        createContext(services, {
          authorization: req.get('authorization'),
          acceptLanguage: req.get('accept-language'),
          timeZone: req.get('time-zone'),
          address: req.ip,
        }),
    });
    const parsers = [express.json({ limit: MAX_BODY_BYTES }), multipartParser(MAX_BODY_BYTES)];
    const routes = createRoutes([...parsers, limitDocuments(schema), graphql], await servePages(), database);
    httpServer.on('request', routes.set('trust proxy', config.proxies));
    await once(httpServer.listen(config.port, config.host), 'listening');
    closeSockets = serveSubscriptions(httpServer, schema, services);
  } catch (error) {
    await stop();
    throw error;
  }
  return { url: endpointOf(httpServer.address() as AddressInfo), stop, crashed };
}

function createRoutes(graphql: RequestHandler[], pages: RequestHandler, database: Database): Express {
  return express()
    .disable('x-powered-by')
    .use(pages)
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
