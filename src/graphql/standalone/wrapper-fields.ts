// Requests validate the arguments of fields, so a standalone value is validated as the argument of a synthetic field.
import {
  getNullableType,
  GraphQLBoolean,
  GraphQLList,
  GraphQLObjectType,
  isInputObjectType,
  isListType,
  type GraphQLInputType,
  type GraphQLSchema,
} from 'graphql';
import { valid } from '../../constraints';
import { attach } from '../schema/attached';
import type { Field, Input } from '../schema/inputs';

/** GraphQL reserves such names, so no rule can read this argument as one of `args`. */
export const VALUE_ARGUMENT = '__value';

const WRAPPER_TYPE = '__Standalone';

export function wrapperCoordinate(typeName: string): string {
  return `${WRAPPER_TYPE}.${typeName}`;
}

export function listDepthOf(type: GraphQLInputType): number {
  const nullable = getNullableType(type);
  return isListType(nullable) ? 1 + listDepthOf(nullable.ofType) : 0;
}

function inLists(type: GraphQLInputType, depth: number): GraphQLInputType {
  return depth === 0 ? type : new GraphQLList(inLists(type, depth - 1));
}

/** A field for each input object, which takes it in this many lists. The schema does not get these fields. */
export function wrapperFields(schema: GraphQLSchema, listDepth: number): Input[] {
  const fields = Object.values(schema.getTypeMap())
    .filter(isInputObjectType)
    .map(
      (type) =>
        [type.name, { type: GraphQLBoolean, args: { [VALUE_ARGUMENT]: { type: inLists(type, listDepth) } } }] as const,
    );
  const parentType = new GraphQLObjectType({ name: WRAPPER_TYPE, fields: Object.fromEntries(fields) });
  return Object.values<Field>(parentType.getFields()).map((holder) => {
    // The type's rules must run under `cascade: 'explicit'` too.
    attach(holder, { declaration: { properties: { [VALUE_ARGUMENT]: [valid()] } } });
    return { name: wrapperCoordinate(holder.name), holder, members: holder.args, parentType };
  });
}
