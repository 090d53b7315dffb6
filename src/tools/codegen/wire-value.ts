import {
  getNullableType,
  isInputObjectType,
  isLeafType,
  isListType,
  Kind,
  valueFromASTUntyped,
  type GraphQLInputType,
  type ValueNode,
} from 'graphql';
import type { PathKey } from '../../core/path';
import { toJson } from '../../core/template';
import { listOf } from '../../core/value-type';
import { defaultValueOf } from '../../graphql/schema/defaults';
import type { Member } from '../../graphql/schema/inputs';

export type VariableUse = [name: string, ...path: PathKey[]];

/** A literal as JSON, with single values put into their lists. A variable becomes null, and is noted in `uses`. */
export function literalValue(
  node: ValueNode,
  declared: GraphQLInputType | undefined,
  path: PathKey[] = [],
  uses: VariableUse[] = [],
): unknown {
  if (node.kind === Kind.VARIABLE) uses.push([node.name.value, ...path]);
  if (node.kind === Kind.VARIABLE || node.kind === Kind.NULL) return null;
  const type = declared && getNullableType(declared);
  if (isListType(type) || node.kind === Kind.LIST) {
    const items = node.kind === Kind.LIST ? node.values : [node];
    return items.map((item, index) =>
      literalValue(item, isListType(type) ? type.ofType : undefined, [...path, index], uses),
    );
  }
  if (node.kind === Kind.OBJECT) {
    const fields = isInputObjectType(type) ? type.getFields() : undefined;
    return Object.fromEntries(
      node.fields.map(({ name: { value: key }, value }) => [
        key,
        literalValue(value, fields?.[key]?.type, [...path, key], uses),
      ]),
    );
  }
  return node.kind === Kind.INT && String(type) === 'ID' ? node.value : valueFromASTUntyped(node);
}

function serialised(value: unknown, declared: GraphQLInputType): unknown {
  const type = getNullableType(declared);
  if (value === null || value === undefined) return value;
  if (isListType(type)) return listOf(value).map((item) => serialised(item, type.ofType));
  if (isLeafType(type)) return toJson(type.serialize(value));
  const fields = Object.values(type.getFields());
  return Object.fromEntries(
    fields.map(({ name, type: of }) => [name, serialised((value as Record<string, unknown>)[name], of)]),
  );
}

/** A default value as a client would send it. */
export function defaultOf(member: Member): unknown {
  const { astNode, type } = member;
  return astNode?.defaultValue ? literalValue(astNode.defaultValue, type) : serialised(defaultValueOf(member), type);
}
