import { createServer } from 'node:http';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { useGraphQlJit } from '@envelop/graphql-jit';
import { graphql, parse, subscribe, type GraphQLSchema } from 'graphql';
import { applyValidation, validationPlugin, type ValidationOptions } from 'graphql-verdict';
import { useValidation } from 'graphql-verdict/envelop';
import { createClient } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { createYoga } from 'graphql-yoga';
import WebSocket, { WebSocketServer } from 'ws';

export interface Answer {
  status?: number;
  data?: any;
  errors?: any[];
}

/** Every transport copies the header `x-user` to `context.user`. */
type Send = (query: string, variables?: object | string, headers?: Record<string, string>) => Promise<Answer>;

export interface Client {
  send: Send;
  /** Every result of a subscription whose stream ends by itself. */
  stream: (...request: Parameters<Send>) => Promise<Answer[]>;
  url?: string;
}

type Transport = (schema: GraphQLSchema, options?: ValidationOptions) => Promise<Client>;

const stops: (() => unknown)[] = [];
afterEach(async () => {
  for (const stop of stops.splice(0).reverse()) await stop();
});

/** Variables may come as JSON text, for what `JSON.stringify` cannot write. */
function post(url: string, query: string, variables: object | string = {}, headers = {}) {
  const json = typeof variables === 'string' ? variables : JSON.stringify(variables);
  return fetch(url, {
    method: 'POST',
    headers: { 'content-type': 'application/json', ...headers },
    body: `{"query":${JSON.stringify(query)},"variables":${json}}`,
  });
}

function httpClient(url: string): Client {
  return {
    url,
    send: async (...request) => {
      const response = await post(url, ...request);
      return { status: response.status, ...(await response.json()) };
    },
    stream: async (query, variables, headers) => {
      const response = await post(url, query, variables, { ...headers, accept: 'text/event-stream' });
      return [...(await response.text()).matchAll(/^data: (.+)$/gm)].map(([, json]) => JSON.parse(json));
    },
  };
}

function streamingClient(stream: Client['stream']): Client {
  return { stream, send: async (...request) => (await stream(...request))[0] };
}

const parsed = (variables: any) => (typeof variables === 'string' ? JSON.parse(variables) : variables);

async function listen(server: ReturnType<typeof createServer>) {
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  stops.push(() => new Promise((resolve) => server.close(resolve).closeAllConnections()));
  return `127.0.0.1:${(server.address() as any).port}/graphql`;
}

/** Stack traces are on, as they are in development. */
export async function startApollo(config: any): Promise<Client> {
  const server = new ApolloServer({ includeStacktraceInErrorResponses: true, ...config });
  const { url } = await startStandaloneServer(server, {
    listen: { host: '127.0.0.1', port: 0 },
    context: async ({ req }) => ({ user: req.headers['x-user'] }),
  });
  stops.push(() => server.stop());
  return httpClient(url);
}

export const apollo: Transport = (schema, options) => startApollo({ schema, plugins: [validationPlugin(options)] });

export const yoga: Transport = (schema, options) => startYoga({ schema: applyValidation(schema, options) });

export async function startYoga(config: any): Promise<Client> {
  const context = ({ request }: any) => ({ user: request.headers.get('x-user') ?? undefined });
  return httpClient(`http://${await listen(createServer(createYoga({ context, logging: false, ...config })))}`);
}

export const envelop: Transport = (schema, options) => startYoga({ schema, plugins: [useValidation(options)] });

export const jit: Transport = (schema, options) =>
  startYoga({ schema, plugins: [useValidation(options), useGraphQlJit()] });

export const webSocket: Transport = async (schema, options) => {
  const server = createServer();
  const context = ({ extra }: any) => ({ extra, user: extra.request.headers['x-user'] });
  const served = useServer({ schema: applyValidation(schema, options), context }, new WebSocketServer({ server }));
  const url = `ws://${await listen(server)}`;
  stops.push(() => served.dispose());
  return streamingClient(async (query, variables, headers) => {
    class WithHeaders extends WebSocket {
      constructor(address: string, protocol: string) {
        super(address, protocol, { headers });
      }
    }
    const client = createClient({ url, webSocketImpl: WithHeaders, retryAttempts: 0 });
    const results: Answer[] = [];
    try {
      for await (const result of client.iterate({ query, variables: parsed(variables) })) results.push(result as any);
    } catch (errors) {
      if (!Array.isArray(errors)) throw errors;
      results.push({ errors });
    } finally {
      await client.dispose();
    }
    return results;
  });
};

export const plain: Transport = async (schema, options) => {
  applyValidation(schema, options);
  return streamingClient(async (source, variables, headers) => {
    const args = { schema, variableValues: parsed(variables), contextValue: { user: headers?.['x-user'] } };
    const outcome: any = await (source.startsWith('subscription')
      ? subscribe({ ...args, document: parse(source) })
      : graphql({ ...args, source }));
    const results = [];
    for await (const result of Symbol.asyncIterator in outcome ? outcome : [outcome]) results.push(result);
    return JSON.parse(JSON.stringify(results));
  });
};

export const STREAMING = Object.entries({
  Yoga: yoga,
  useValidation: envelop,
  'graphql-ws': webSocket,
  'graphql()': plain,
});
export const TRANSPORTS = [...Object.entries({ Apollo: apollo }), ...STREAMING];

/** A line for each error: where it is, and its violations or else its code. */
export function verdicts({ errors = [] }: Answer): string[] {
  return errors.map(({ path, extensions }) => {
    const found = extensions?.violations?.map(({ propertyPath, code }: any) => `${propertyPath} ${code}`.trim());
    const what = found ? [...found, ...(extensions.truncated ? ['...'] : [])].join(', ') : extensions?.code;
    return `${path?.join('.') ?? '-'}: ${what ?? 'INTERNAL_SERVER_ERROR'}`;
  });
}
