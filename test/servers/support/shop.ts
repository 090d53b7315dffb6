import { makeExecutableSchema } from '@graphql-tools/schema';
import { createConstraintTypeDefs } from 'graphql-verdict';

export const SHOP = `
  scalar JSON
  input Signup {
    email: String! @email @notTaken(lookup: "users")
    password: String! @length(min: 12)
  }
  input Tree { name: String @length(min: 2), child: Tree }
  type Shelf { items(first: Int @positive): Int }
  type Query {
    shelves: [Shelf]
    search(term: String @length(min: 2)): String
    tags(names: [String!] @length(min: 2)): String
    users(emails: [String!] @exists(lookup: "users")): String
    tree(root: Tree): String
    json(value: JSON @notNull): String
    distinct(values: [JSON] @unique): String
    settings(value: JSON @collection(fields: { theme: [{ notBlank: {} }] })): String
  }
  type Mutation {
    signup(input: Signup!): String
    rename(name: String @length(min: 2)): String
    pay(amount: Int @positive): String!
    reset: String
  }
  type Subscription { shelves(room: String @length(min: 2)): Shelf }
`;

export const GOOD = { email: 'new@example.com', password: 'correct horse battery' };
export const TAKEN = { ...GOOD, email: 'taken@example.com' };

/** A schema whose resolvers only note in `ran` that they have run. */
export function createShop({ dryRun = true } = {}) {
  const ran: string[] = [];
  const taken = new Set([TAKEN.email]);
  const note = (_source: unknown, args: any, _context: unknown, { fieldName }: any) => {
    ran.push(fieldName);
    if (fieldName === 'signup') taken.add(args.input.email);
    return 'done';
  };
  const noting = (...names: string[]) => Object.fromEntries(names.map((name) => [name, note]));
  const resolvers = {
    Query: { shelves: () => [{}, {}], ...noting('search', 'tags', 'users', 'tree', 'json', 'distinct', 'settings') },
    Mutation: noting('signup', 'rename', 'pay', 'reset'),
    Shelf: { items: (_shelf: unknown, { first }: any) => first },
    Subscription: {
      shelves: {
        subscribe: () => {
          ran.push('subscribe');
          return (async function* () {
            yield* [{ shelves: {} }, { shelves: {} }];
          })();
        },
      },
    },
  };
  const users = jest.fn((emails: string[], _request: any): any => emails.map((one) => (taken.has(one) ? {} : null)));
  const typeDefs = [createConstraintTypeDefs({ dryRun }), SHOP];
  const schema = makeExecutableSchema({ typeDefs, resolvers });
  return { schema, resolvers, ran, users, options: { lookups: { users } } };
}

export const SIGNUP = 'mutation ($input: Signup!) { signup(input: $input) }';

export const FRENCH = {
  tag: 'fr',
  messages: { TOO_SHORT: 'Trop court.', INVALID_TYPE: 'Il faut un {type}.', 'type.MORE': '(et {count} de plus)' },
};
