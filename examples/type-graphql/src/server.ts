import 'reflect-metadata';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { validationPlugin } from 'graphql-verdict';
import { buildValidatedSchema } from 'graphql-verdict/type-graphql';
import { UserResolver, users } from './users.js';

const schema = await buildValidatedSchema({
  resolvers: [UserResolver],
  // Gets all the keys of one request, and gives a record or nothing for each.
  lookups: { userByEmail: (emails: readonly string[]) => emails.map((email) => users.get(email)) },
});

// The schema validates by itself. The plugin also turns values of the wrong type into violations.
const server = new ApolloServer({ schema, plugins: [validationPlugin()] });

const port = Number(process.env.PORT ?? 4000);
const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port } });
console.log(`Ready at ${url}`);
