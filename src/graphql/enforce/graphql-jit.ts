// Handles the ways in which graphql-jit calls resolvers differently from graphql.
import type { GraphQLResolveInfo } from 'graphql';
import { argumentsOf } from '../coercion/find-errors';

/** graphql and Yoga's executor give each step of a path its `typename`, and graphql-jit does not. */
export function isRunByJit({ path }: GraphQLResolveInfo): boolean {
  return path.typename === undefined;
}

/** graphql-jit hands `subscribe` the operation's variables in the place of the field's arguments. */
export function realArguments(given: unknown, info: GraphQLResolveInfo): unknown {
  return given === info.variableValues ? argumentsOf(info) : given;
}
