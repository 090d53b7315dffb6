import {
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';

export type Field = GraphQLField<unknown, unknown>;
export type Member = GraphQLArgument | GraphQLInputField;

/** An input object with its fields, or a field with its arguments. The model treats both as a type. */
export type Input = { readonly name: string; readonly members: readonly Member[] } & (
  | { readonly holder: GraphQLInputObjectType; readonly parentType?: undefined }
  | { readonly holder: Field; readonly parentType: GraphQLObjectType | GraphQLInterfaceType }
);

export function inputsOf(schema: GraphQLSchema): Input[] {
  return Object.values(schema.getTypeMap()).flatMap((type): Input[] => {
    if (isInputObjectType(type)) return [{ name: type.name, holder: type, members: Object.values(type.getFields()) }];
    if (isIntrospectionType(type) || !(isObjectType(type) || isInterfaceType(type))) return [];
    return Object.values<Field>(type.getFields()).map((field) => ({
      name: `${type.name}.${field.name}`,
      holder: field,
      members: field.args,
      parentType: type,
    }));
  });
}
