import {
  getNamedType,
  isAbstractType,
  isInterfaceType,
  isObjectType,
  OperationTypeNode,
  type GraphQLNamedType,
  type GraphQLSchema,
} from 'graphql';
import { both, type Change, type Pair } from './change';

/** The coordinates of each field that has arguments, with the field that now answers the same selection. */
export function fieldPairs(schemas: Pair<GraphQLSchema>): Pair<string>[] {
  const types = new Map<string, Pair<GraphQLNamedType>>();
  const pair = (old: GraphQLNamedType | null | undefined, next: typeof old): void => {
    if (old && next) types.set(`${old.name} ${next.name}`, [old, next]);
  };
  for (const type of Object.values(schemas[0].getTypeMap())) pair(type, schemas[1].getType(type.name) ?? type);
  for (const operation of Object.values(OperationTypeNode))
    pair(...both(schemas, (schema) => schema.getRootType(operation)));

  const fields: Pair<string>[] = [];
  // The map grows while it is read, as a field may now return another type.
  for (const [old, next] of types.values()) {
    if (!isObjectType(old) && !isInterfaceType(old)) continue;
    const successors = isObjectType(next) || isInterfaceType(next) ? next.getFields() : {};
    for (const { name, type } of Object.values(old.getFields())) {
      fields.push([`${old.name}.${name}`, `${next.name}.${name}`]);
      const [before, after] = [getNamedType(type), getNamedType(successors[name]?.type)];
      if (!after || after.name === before.name) continue;
      for (const one of [after, ...(isAbstractType(after) ? schemas[1].getPossibleTypes(after) : [])])
        pair(before, one);
    }
  }
  return fields;
}

/** Reports each root type that is still in the schema, but no longer as a root. */
export function removedRoots([old, next]: Pair<GraphQLSchema>): Change[] {
  return Object.values(OperationTypeNode).flatMap((operation) => {
    const coordinate = old.getRootType(operation)?.name;
    if (coordinate === undefined || next.getRootType(operation) || !next.getType(coordinate)) return [];
    return [{ severity: 'breaking', coordinate, message: `It is no longer the ${operation} type.` }];
  });
}
