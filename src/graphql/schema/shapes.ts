import {
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLEnumType,
  type GraphQLInputType,
} from 'graphql';
import { SCALAR_TYPES, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';

function enumShape(type: GraphQLEnumType): Shape {
  const values = type.getValues();
  const shape = { kind: 'enum', name: type.name, values: values.map(({ name }) => name) } as const;
  if (values.every(({ name, value }) => name === value)) return shape;
  const names = new Map<unknown, string[]>();
  for (const { name, value } of values) names.set(value, [...(names.get(value) ?? []), name]);
  return { ...shape, names };
}

/** `known` keeps the shapes that are made, so that the fields of one enum or scalar share one. */
export function shapeOf(type: GraphQLInputType, known = new Map<GraphQLInputType, Shape>()): Shape {
  const shape = known.get(type) ?? createShape(type, known);
  known.set(type, shape);
  return shape;
}

function createShape(type: GraphQLInputType, known: Map<GraphQLInputType, Shape>): Shape {
  if (isNonNullType(type)) return { ...shapeOf(type.ofType, known), nonNull: true };
  if (isListType(type)) return { kind: 'list', of: shapeOf(type.ofType, known) };
  if (isInputObjectType(type)) return { kind: 'object', name: type.name };
  if (isEnumType(type)) return enumShape(type);
  const types = ownEntry(SCALAR_TYPES, type.name);
  return {
    kind: 'scalar',
    name: type.name,
    ...(types ? { types } : { serialize: (parsed) => type.serialize(parsed), parse: (sent) => type.parseValue(sent) }),
  };
}
