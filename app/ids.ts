import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { GraphQLID, GraphQLScalarType, type GraphQLSchema } from 'graphql';

const LowerCaseId = new GraphQLScalarType({
  ...GraphQLID.toConfig(),
  parseValue: (value) => GraphQLID.parseValue(value).toLowerCase(),
  parseLiteral: (node) => GraphQLID.parseLiteral(node).toLowerCase(),
});

/**
 * Every ID here is a UUID, which clients may write in capitals and PostgreSQL returns in lower case.
 * Folding it on the way in lets rules, lookups and resolvers compare ids as plain text.
 */
export function withLowerCaseIds(schema: GraphQLSchema): GraphQLSchema {
  return mapSchema(schema, { [MapperKind.SCALAR_TYPE]: (type) => (type.name === 'ID' ? LowerCaseId : type) });
}
