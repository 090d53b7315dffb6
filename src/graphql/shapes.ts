import {
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLEnumType,
  type GraphQLInputType,
} from 'graphql';
import type { Shape } from '../core/shape';
import { BOOLEAN, INTEGER, NUMBER, ownEntry, STRING, type TypeSet } from '../core/value-type';

const SCALAR_TYPES: Readonly<Record<string, TypeSet>> = {
  String: STRING,
  ID: STRING,
  Int: INTEGER,
  Float: NUMBER,
  Boolean: BOOLEAN,
};

function enumShape(type: GraphQLEnumType): Shape {
  const values = type.getValues();
  const shape = { kind: 'enum', name: type.name, values: values.map(({ name }) => name) } as const;
  return values.every(({ name, value }) => name === value)
    ? shape
    : { ...shape, names: new Map(values.map(({ name, value }) => [value, name])) };
}

export function shapeOf(type: GraphQLInputType): Shape {
  if (isNonNullType(type)) return { ...shapeOf(type.ofType), nonNull: true };
  if (isListType(type)) return { kind: 'list', of: shapeOf(type.ofType) };
  if (isInputObjectType(type)) return { kind: 'object', name: type.name };
  if (isEnumType(type)) return enumShape(type);
  const types = ownEntry(SCALAR_TYPES, type.name);
  return { kind: 'scalar', name: type.name, ...(types && { types }) };
}
