import { rewireTypes } from '@graphql-tools/utils';
import { GraphQLID, type GraphQLObjectType, GraphQLScalarType, GraphQLSchema } from 'graphql';

const LowerCaseId = new GraphQLScalarType({
  ...GraphQLID.toConfig(),
  parseValue: (value): string => GraphQLID.parseValue(value).toLowerCase(),
  parseLiteral: (node): string => GraphQLID.parseLiteral(node).toLowerCase(),
});

/**
 * Every ID here is a UUID, which clients may write in capitals and PostgreSQL returns in lower case.
 * Folding it on the way in lets rules, lookups and resolvers compare ids as plain text.
 */
export function withLowerCaseIds(schema: GraphQLSchema): GraphQLSchema {
  // Not mapSchema, which passes over GraphQL's own scalars.
  const { typeMap, directives } = rewireTypes({ ...schema.getTypeMap(), ID: LowerCaseId }, schema.getDirectives());
  return new GraphQLSchema({
    ...schema.toConfig(),
    query: typeMap.Query as GraphQLObjectType,
    mutation: typeMap.Mutation as GraphQLObjectType,
    subscription: typeMap.Subscription as GraphQLObjectType,
    types: Object.values(typeMap),
    directives,
  });
}
