import Fastify from 'fastify';
import { withConstraints } from 'graphql-verdict';
import mercurius from 'mercurius';
import { addValidation, errorFormatter } from './validation.js';

const typeDefs = /* GraphQL */ `
  input SignUpInput {
    email: String! @email @notTaken(lookup: "userByEmail")
    password: String! @length(min: 12)
  }

  type Query {
    users: [String!]!
  }

  type Mutation {
    signUp(input: SignUpInput!): String
  }
`;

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

const app = Fastify();
addValidation(app, { lookups });
app.register(mercurius, { schema: String(withConstraints(typeDefs)), resolvers, errorFormatter, graphiql: true });

const address = await app.listen({ host: '127.0.0.1', port: process.env.PORT ?? 4000 });
console.log(`Ready at ${address}/graphql`);
