import {
  GraphQLSchema,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  version,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
} from 'graphql';
import { DeclarationError } from '../../core/problem';
import { isRecord } from '../../core/value-type';

export type Field = GraphQLField<unknown, unknown>;
export type Member = GraphQLArgument | GraphQLInputField;

/** An input object with its fields, or a field with its arguments. The model treats both as a type. */
export type Input = { readonly name: string; readonly members: readonly Member[] } & (
  | { readonly holder: GraphQLInputObjectType; readonly parentType?: undefined }
  | { readonly holder: Field; readonly parentType: GraphQLObjectType | GraphQLInterfaceType }
);

/** Unlike graphql's `isSchema`, this is true for a schema from any copy of graphql. */
export function isAnySchema(value: unknown): value is GraphQLSchema {
  return isRecord(value) && typeof value.getTypeMap === 'function';
}

/**
 * Refuses a schema from another copy of graphql. Types are recognised by `instanceof`, so no input would be found in
 * it.
 */
function assertOwnSchema(schema: unknown): void {
  if (schema instanceof GraphQLSchema) return;
  const fault = isAnySchema(schema)
    ? {
        cause:
          'It was built by another copy of graphql than the one that graphql-verdict has loaded, so its rules cannot be read.',
        mend: "Keep one version (see `npm ls graphql`), and load it one way. With graphql 16 under vitest, set resolve.alias to { graphql: 'graphql/index.js' }. In a bundler, include the condition `module`.",
      }
    : { cause: 'It is no GraphQLSchema.', mend: 'Build the schema first, and await it if it is a promise.' };
  throw new DeclarationError([{ coordinate: 'schema', ...fault }]);
}

/** Checks the version at run time: npm refuses to install an older graphql, but other package managers only warn. */
function assertSupportedGraphQL(): void {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  if (major > 16 || (major === 16 && minor >= 8)) return;
  const cause = `graphql-verdict cannot work with version ${version}.`;
  throw new DeclarationError([{ coordinate: 'graphql', cause, mend: 'Install graphql 16.8 or later.' }]);
}

export function inputsOf(schema: GraphQLSchema): Input[] {
  assertSupportedGraphQL();
  assertOwnSchema(schema);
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
