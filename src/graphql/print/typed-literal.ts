import {
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  Kind,
  print,
  valueFromAST,
  type ConstObjectFieldNode,
  type ConstValueNode,
  type GraphQLEnumType,
  type GraphQLInputType,
  type GraphQLScalarType,
} from 'graphql';
import { DeclarationError } from '../../core/problem';
import { toJson } from '../../core/template';
import { isObject, isRecord, readProperty } from '../../core/value-type';
import type { Member } from '../schema/inputs';
import { literalOf, nameNode } from './literal';

/** A value is `coerced` if it is what a resolver gets, and `external` if it is what a client sends. */
type Form = 'coerced' | 'external';

/** Like `literalOf`, but also writes values with `toJSON`, such as the `Date` that some scalars serialise to. */
export function jsonLiteralOf(value: unknown): ConstValueNode | undefined {
  return literalOf(value) ?? (isObject(value) ? literalOf(toJson(value)) : undefined);
}

function enumLiteral(value: unknown, type: GraphQLEnumType, form: Form): ConstValueNode | undefined {
  const byValue = form === 'coerced' ? type.getValues().find((one) => one.value === value) : undefined;
  const found = byValue ?? type.getValues().find(({ name }) => name === value);
  return found && { kind: Kind.ENUM, value: found.name };
}

function scalarLiteral(value: unknown, type: GraphQLScalarType, form: Form): ConstValueNode | undefined {
  // Only graphql 17 has this function.
  const { valueToLiteral } = type as { valueToLiteral?: (external: unknown) => ConstValueNode | undefined };
  let external = value;
  try {
    if (form === 'coerced') external = type.serialize(value) ?? value;
  } catch {
    // A scalar that is only for input may refuse to serialise, and code often gives a default as a client would.
  }
  return valueToLiteral?.call(type, external) ?? jsonLiteralOf(external);
}

/** Undefined for a value that does not fit the type, or that GraphQL cannot write. */
export function typedLiteralOf(value: unknown, type: GraphQLInputType, form: Form): ConstValueNode | undefined {
  if (value === undefined) return undefined;
  if (value === null) return { kind: Kind.NULL };
  if (isNonNullType(type)) return typedLiteralOf(value, type.ofType, form);
  if (isListType(type)) {
    if (!isObject(value) || !(Symbol.iterator in value)) return typedLiteralOf(value, type.ofType, form);
    const values = Array.from(value as Iterable<unknown>, (one) => typedLiteralOf(one ?? null, type.ofType, form));
    return values.every((one) => one !== undefined) ? { kind: Kind.LIST, values } : undefined;
  }
  if (isEnumType(type)) return enumLiteral(value, type, form);
  if (!isInputObjectType(type)) return scalarLiteral(value, type, form);
  if (!isRecord(value)) return undefined;
  const fields: ConstObjectFieldNode[] = [];
  for (const { name, type: fieldType } of Object.values(type.getFields())) {
    const entry = readProperty(value, name);
    if (entry === undefined) continue;
    const literal = typedLiteralOf(entry, fieldType, form);
    if (!literal) return undefined;
    fields.push({ kind: Kind.OBJECT_FIELD, name: nameNode(name), value: literal });
  }
  return { kind: Kind.OBJECT, fields };
}

/** Prefers the default as written in SDL, which is exact where serialising is not, unless code has changed it since. */
function coercedDefaultLiteral({ astNode, defaultValue, type }: Member): ConstValueNode | undefined {
  const literal = typedLiteralOf(defaultValue, type, 'coerced');
  const written = astNode?.defaultValue;
  if (!written || !literal) return literal ?? written;
  const reread = typedLiteralOf(valueFromAST(written, type), type, 'coerced');
  return reread && print(reread) === print(literal) ? written : literal;
}

/** Reads graphql 17's `default` and the `defaultValue` of 16 and 17. Throws if SDL cannot hold the value. */
export function defaultLiteralOf(member: Member, coordinate: string): ConstValueNode | undefined {
  const { default: external } = member as { default?: { literal?: ConstValueNode; value?: unknown } };
  if (!external && member.defaultValue === undefined) return undefined;
  const literal = external
    ? (external.literal ?? typedLiteralOf(external.value, member.type, 'external'))
    : coercedDefaultLiteral(member);
  if (literal) return literal;
  const mend = `Give a value of type ${String(member.type)} whose keys are GraphQL names, or set it in the resolver.`;
  throw new DeclarationError([{ coordinate, cause: 'Its default value cannot be written as SDL.', mend }]);
}
