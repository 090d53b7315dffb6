// Finds what the first argument of `validate` names, as the arguments of a field, which is what the request path checks.
import {
  getNamedType,
  GraphQLBoolean,
  GraphQLObjectType,
  isInputObjectType,
  isInputType,
  isIntrospectionType,
  Kind,
  parseType,
  typeFromAST,
  type GraphQLInputType,
  type GraphQLSchema,
  type TypeNode,
} from 'graphql';
import { valid } from '../../constraints';
import { suggestName } from '../../core/suggest';
import type { SchemaReading } from '../read/read-schema';
import { attach } from '../schema/attached';
import type { Field, Input } from '../schema/inputs';

/** The one argument of the field that is made up for a type. GraphQL reserves such names, so no rule can read it. */
export const VALUE_ARGUMENT = '__value';

export interface NamedInput {
  readonly input: Input;
  /** Set if a type was named. `input` is then a field that takes one value of it. */
  readonly type: GraphQLInputType | undefined;
}

function parsedType(text: string): TypeNode {
  try {
    return parseType(text);
  } catch {
    throw new TypeError(`"${text}" is no type. Write it as in a variable, such as "RowInput!" or "[RowInput!]!".`);
  }
}

function nameIn(node: TypeNode): string {
  return node.kind === Kind.NAMED_TYPE ? node.name.value : nameIn(node.type);
}

function inputTypeOf(schema: GraphQLSchema, text: string): GraphQLInputType {
  const node = parsedType(text);
  const type = typeFromAST(schema, node);
  if (isInputType(type)) return type;
  const known = Object.values(schema.getTypeMap()).filter((one) => isInputType(one) && !isIntrospectionType(one));
  const name = nameIn(node);
  const cause = type ? `"${name}" is an output type.` : `The schema has no input type "${name}".`;
  const mend = suggestName(
    name,
    known.map((one) => one.name),
    'Name an input type.',
  );
  throw new TypeError(`${cause} ${mend}`);
}

function fieldTaking(type: GraphQLInputType): Input {
  const parentType = new GraphQLObjectType({
    name: '__Standalone',
    fields: { validate: { type: GraphQLBoolean, args: { [VALUE_ARGUMENT]: { type } } } },
  });
  const holder = parentType.getFields().validate as Field;
  // The type's rules must run under `cascade: 'explicit'` too.
  if (isInputObjectType(getNamedType(type)))
    attach(holder, { declaration: { properties: { [VALUE_ARGUMENT]: [valid()] } } });
  return { name: `${parentType.name}.${holder.name}`, holder, members: holder.args, parentType };
}

/** `text` is a type as a variable has it, or a field such as `Mutation.register`. */
export function inputNamed(text: string, { schema, inputs }: SchemaReading): NamedInput {
  if (!text.includes('.')) {
    const type = inputTypeOf(schema, text);
    return { input: fieldTaking(type), type };
  }
  const fields = inputs.filter(({ parentType, members }) => parentType && members.length > 0);
  const input = fields.find(({ name }) => name === text);
  if (input) return { input, type: undefined };
  const mend = suggestName(
    text,
    fields.map(({ name }) => name),
  );
  throw new TypeError(`The schema has no field "${text}" with arguments. ${mend}`);
}
