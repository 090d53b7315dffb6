// The server under test. It runs in a process of its own, and tells its parent its heap when asked.
const { ApolloServer } = require('@apollo/server');
const { startStandaloneServer } = require('@apollo/server/standalone');
const { validationPlugin, withConstraints } = require('../../src');

const typeDefs = `
  scalar JSON
  input Signup {
    email: String! @email @notTaken(lookup: "users")
    password: String! @length(min: 12)
  }
  input Tree { name: String @length(min: 2), child: Tree }
  enum Flag { a b c }
  input Line { sku: String! @exists(lookup: "users") }
  input Mark { quote: String! @expression(expression: "parent.text contains value and value not in parent.banned") }
  input Document { text: String! banned: [String!]! marks: [Mark!]! }
  type Query {
    shop: Query
    shops: [Query]
    name(text: String @normalize @length(max: 50)): Boolean
    annotate(document: Document): Boolean
    basket(lines: [Line!] @count(max: 5)): Boolean
    stocked(ids: [Int!] @all(constraints: [{ callback: { callback: "inStock" } }])): Boolean
    due(day: String @greaterThanOrEqual(value: "today")): Boolean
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
  typeDefs: withConstraints(typeDefs, { dryRun: true, publishRules: true }),
  resolvers: { Query: { shop: () => ({}), shops: () => Array(100).fill({}) } },
  // A cache that fills up would look like a leak.
  documentStore: null,
  includeStacktraceInErrorResponses: true,
  plugins: [
    validationPlugin({
      fieldResolver: () => ++resolverCalls > 0,
      callbacks: { inStock: async () => true },
      timeZone: ({ zone }) => zone,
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
  context: async ({ req }) => ({ isAllowed: req.headers['x-anonymous'] === undefined, zone: req.headers['x-zone'] }),
}).then(({ url }) => process.send({ url }));
