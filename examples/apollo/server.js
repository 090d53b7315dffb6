import { readFileSync } from 'node:fs';
import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { validationPlugin, withConstraints } from 'graphql-verdict';

const typeDefs = readFileSync(new URL('schema.graphql', import.meta.url), 'utf8');
const users = new Map();

const resolvers = {
  Query: { users: () => [...users.keys()] },
  Mutation: {
    // Runs only for valid input.
    signUp: (_source, { input: { email } }) => {
      users.set(email, { email });
      return email;
    },
  },
};

// Gets all the keys of one request, and gives a record or nothing for each.
const lookups = { userByEmail: (emails) => emails.map((email) => users.get(email)) };

const server = new ApolloServer({
  typeDefs: withConstraints(typeDefs),
  resolvers,
  plugins: [validationPlugin({ lookups })],
});

const { url } = await startStandaloneServer(server, { listen: { host: '127.0.0.1', port: process.env.PORT ?? 4000 } });
console.log(`Ready at ${url}`);
