import {
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  type GraphQLInputObjectType,
  type GraphQLInputType,
} from 'graphql';
import { hasDefault } from '../../graphql/schema/defaults';
import { isRecord, ownEntry } from '../../core/value-type';
import { quote } from './code';
import { splitImport, type CodegenConfig } from './config';

const SCALARS: Readonly<Record<string, string>> = {
  String: 'string',
  ID: 'string',
  Int: 'number',
  Float: 'number',
  Boolean: 'boolean',
};

interface Property {
  readonly name: string;
  readonly type: GraphQLInputType;
  readonly hasDefault: boolean;
}

export function valuesName(typeName: string): string {
  return `${typeName}Values`;
}

function scalarType(name: string, { scalars }: CodegenConfig): string {
  const given = isRecord(scalars) ? ownEntry(scalars, name) : undefined;
  const text = (typeof given === 'object' ? given.input : given) ?? ownEntry(SCALARS, name) ?? 'unknown';
  const { from, name: exported } = splitImport(text);
  if (exported !== undefined) return `import(${quote(from)}).${exported}`;
  return /^\w+$/.test(text) ? text : `(${text})`;
}

function presentType(type: GraphQLInputType, config: CodegenConfig): string {
  if (isNonNullType(type)) return presentType(type.ofType, config);
  if (isListType(type)) return `Array<${typeOf(type.ofType, config)}>`;
  if (isInputObjectType(type)) return valuesName(type.name);
  if (!isEnumType(type)) return scalarType(type.name, config);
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
