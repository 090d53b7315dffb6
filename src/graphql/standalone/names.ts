// Finds the type or the field that the first argument of `validate` names.
import {
  isInputType,
  isIntrospectionType,
  Kind,
  parseType,
  typeFromAST,
  type GraphQLInputType,
  type GraphQLSchema,
  type TypeNode,
} from 'graphql';
import { suggestName } from '../../core/suggest';
import type { Input } from '../schema/inputs';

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

export function inputTypeNamed(text: string, schema: GraphQLSchema): GraphQLInputType {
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

export function fieldNamed(text: string, inputs: readonly Input[]): Input {
  const fields = inputs.filter(({ parentType, members }) => parentType && members.length > 0);
  const input = fields.find(({ name }) => name === text);
  if (input) return input;
  const mend = suggestName(
    text,
    fields.map(({ name }) => name),
  );
  throw new TypeError(`The schema has no field "${text}" with arguments. ${mend}`);
}
