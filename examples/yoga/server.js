import { createServer } from 'node:http';
import { withConstraints } from 'graphql-verdict';
import { useValidation } from 'graphql-verdict/envelop';
import { createSchema, createYoga } from 'graphql-yoga';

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

const yoga = createYoga({
  schema: createSchema({ typeDefs: withConstraints(typeDefs), resolvers }),
  plugins: [useValidation({ lookups })],
});

const server = createServer(yoga).listen(process.env.PORT ?? 4000, '127.0.0.1', () => {
  console.log(`Ready at http://127.0.0.1:${server.address().port}/graphql`);
});
