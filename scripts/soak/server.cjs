// The server under test. It runs in a process of its own, and tells its parent its heap when asked.
const { ApolloServer } = require('@apollo/server');
const { startStandaloneServer } = require('@apollo/server/standalone');
const { createConstraintTypeDefs, validationPlugin } = require('../../src');

const typeDefs = `
  scalar JSON
  input Signup {
    email: String! @email @notTaken(lookup: "users")
    password: String! @length(min: 12)
  }
  input Tree { name: String @length(min: 2), child: Tree }
  enum Flag { a b c }
  input Line { sku: String! @exists(lookup: "users") }
  type Query {
    order(lines: [Line!]): Boolean
    flagged(on: [Flag!]!, n: Int @positive(groups: ["a", "b", "c"])): Boolean @validate(provider: "flags")
    tags(names: [String!] @length(min: 2)): Boolean
    users(emails: [String!] @exists(lookup: "users")): Boolean
    stuck(id: ID @exists(lookup: "stuck")): Boolean
    tree(root: Tree): Boolean
    settings(value: JSON @collection(fields: { theme: [{ notBlank: {} }] })): Boolean
    distinct(values: [JSON] @unique): Boolean
  }
  type Mutation { signup(input: Signup!): Boolean }
`;

let resolverCalls = 0;

const server = new ApolloServer({
  typeDefs: [createConstraintTypeDefs({ dryRun: true }), typeDefs],
  // A cache that fills up would look like a leak.
  documentStore: null,
  includeStacktraceInErrorResponses: true,
  plugins: [
    validationPlugin({
      fieldResolver: () => ++resolverCalls > 0,
      authorize: ({ context }) => context.isAllowed,
      atomic: true,
      limits: { timeout: 2000, maxLookupKeys: 2000 },
      locales: [{ tag: 'fr', messages: { TOO_SHORT: 'Trop court.' } }],
      providers: { flags: ({ on }) => ['Default', ...on] },
      lookups: {
        users: async (emails) => emails.map((email) => (email.startsWith('taken') ? {} : null)),
        stuck: ([id]) => (id === 'hangs' ? new Promise(() => {}) : Promise.reject(new Error('The database is down.'))),
      },
    }),
  ],
});

process.on('disconnect', () => process.exit());
process.on('message', () => {
  globalThis.gc();
  process.send({ heap: process.memoryUsage().heapUsed, resolverCalls });
});

startStandaloneServer(server, {
  listen: { host: '127.0.0.1', port: 0 },
  context: async ({ req }) => ({ isAllowed: req.headers['x-anonymous'] === undefined }),
}).then(({ url }) => process.send({ url }));
