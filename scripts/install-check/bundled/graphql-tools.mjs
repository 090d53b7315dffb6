// Set-ups in which the package must tell other libraries' resolvers apart, whatever a minifier calls them.
import { makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { wrapSchema } from '@graphql-tools/wrap';
import { applyValidation, withConstraints } from 'graphql-verdict';
import { report, warningsAs } from './report.mjs';

const schemaOf = (sdl, resolvers) => makeExecutableSchema({ typeDefs: withConstraints(sdl), resolvers });

export function tryGraphQLTools() {
  const shelves = schemaOf('type Shelf { books(first: Int @positive): Int } type Query { shelf: Shelf }');
  applyValidation(wrapSchema({ schema: shelves }), { onWarning: warningsAs('wrapped schema') });

  // graphql-middleware guards `subscribe` only on a field without `resolve`.
  const ticks = schemaOf('type Query { a: Int } type Subscription { ticks(every: Int @positive): Int }', {
    Subscription: { ticks: { subscribe: () => [] } },
  });
  const merged = mergeSchemas({ schemas: [applyValidation(ticks)] });
  report('merged subscription has resolve', merged.getSubscriptionType().getFields().ticks.resolve !== undefined);
}
