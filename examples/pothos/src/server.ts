import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { useValidation } from 'graphql-verdict/envelop';
import { createYoga } from 'graphql-yoga';
import { schema, type Context } from './schema.js';

const yoga = createYoga({
  schema,
  // A real server would check a token here.
  context: ({ request }): Context => ({ user: request.headers.get('x-user') }),
  // The schema validates by itself. The plugin also turns values of the wrong type into violations.
  plugins: [useValidation({ enforce: false })],
});

const server = createServer(yoga).listen(Number(process.env.PORT ?? 4000), '127.0.0.1', () => {
  console.log(`Ready at http://127.0.0.1:${(server.address() as AddressInfo).port}/graphql`);
});
