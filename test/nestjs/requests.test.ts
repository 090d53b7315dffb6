import { ApolloFederationDriver } from '@nestjs/apollo';
import { SDL, testRequests } from '../requests/run.cjs';
import { codeFirst, schemaFirst } from './cinema';
import { start } from './server';

const SET_UPS = {
  'code-first': [codeFirst, {}],
  'schema-first': [schemaFirst, { typeDefs: SDL }],
  'a code-first subgraph': [codeFirst, { driver: ApolloFederationDriver, autoSchemaFile: { federation: 2 } }],
  'a schema-first subgraph': [schemaFirst, { driver: ApolloFederationDriver, typeDefs: SDL }],
} as const;

for (const [name, [resolverOf, graphql]] of Object.entries(SET_UPS)) {
  describe(name, () => {
    testRequests({ test, before: beforeAll, after: afterAll }, ({ resolvers, options }) =>
      start({ providers: [resolverOf(resolvers)], verdict: options, graphql }),
    );
  });
}
