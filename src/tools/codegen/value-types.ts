import {
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import { hasDefault } from '../../graphql/schema/defaults';
import { quote } from './code';
import type { CodegenConfig } from './config';
import { scalarType } from './scalar-types';

interface Property {
  readonly name: string;
  readonly type: GraphQLInputType;
  readonly hasDefault: boolean;
}

export function valuesName(typeName: string): string {
  return `${typeName}Values`;
}

function presentType(type: GraphQLInputType, config: CodegenConfig): string {
  if (isNonNullType(type)) return presentType(type.ofType, config);
  if (isListType(type)) return `Array<${typeOf(type.ofType, config)}>`;
  if (isInputObjectType(type)) return valuesName(type.name);
  if (!isEnumType(type)) return scalarType(type, config);
  return type
    .getValues()
    .map(({ name }) => quote(name))
    .join(' | ');
}

function typeOf(type: GraphQLInputType, config: CodegenConfig): string {
  return presentType(type, config) + (isNonNullType(type) ? '' : ' | null');
}

export function objectType(properties: readonly Property[], config: CodegenConfig): string {
  const lines = properties.map(
    ({ name, type, hasDefault }) =>
      `  ${name}${isNonNullType(type) && !hasDefault ? '' : '?'}: ${typeOf(type, config)};\n`,
  );
  return lines.length > 0 ? `{\n${lines.join('')}}` : '{ [name: string]: never }';
}

export function inputType(input: GraphQLInputObjectType, config: CodegenConfig): string {
  const fields = Object.values(input.getFields());
  if (!input.isOneOf) {
    return objectType(
      fields.map((field) => ({ name: field.name, type: field.type, hasDefault: hasDefault(field) })),
      config,
    );
  }
  const alternatives = fields.map((chosen) =>
    fields.map(({ name, type }) =>
      name === chosen.name ? `${name}: ${presentType(type, config)}` : `${name}?: never`,
    ),
  );
  return alternatives.map((members) => `\n  | { ${members.join('; ')} }`).join('');
}
