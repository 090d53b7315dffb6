// The TypeScript type of a scalar, from the settings that the client preset reads.
import { isSpecifiedScalarType, type GraphQLScalarType } from 'graphql';
import { isRecord, ownEntry } from '../../core/value-type';
import { quote } from './code';
import type { CodegenConfig } from './config';

const SPECIFIED: Readonly<Record<string, string>> = {
  String: 'string',
  ID: 'string',
  Int: 'number',
  Float: 'number',
  Boolean: 'boolean',
};

/** Reads `./money#Money`, `#default`, `#Money as M`, `#Ns.Money`, `#Ns#Money`, `#Money<string>` and `\#alias#Money`. */
function typeOfSpelling(text: string): string {
  const [, from, exported] = /^(\\?#?[^#]+)#(.+)$/.exec(text) ?? [];
  if (from === undefined || exported === undefined || /["'`]/.test(from))
    return /^\w+$/.test(text) ? text : `(${text})`;
  const name = exported.replace(/\s+as\s+[\w$]+/, '').replaceAll('#', '.');
  return `import(${quote(from.replace(/^\\/, ''))}).${name.trim()}`;
}

export function scalarType(type: GraphQLScalarType, { scalars, defaultScalarType }: CodegenConfig): string {
  const { name } = type;
  // One module that exports `{ input, output }` under each scalar's name.
  if (typeof scalars === 'string' && !isSpecifiedScalarType(type))
    return `${typeOfSpelling(`${scalars}#${name}`)}["input"]`;
  const given = (isRecord(scalars) ? ownEntry(scalars, name) : undefined) ?? type.extensions.codegenScalarType;
  const text = isRecord(given) ? given.input : given;
  return typeOfSpelling(
    typeof text === 'string' ? text : (ownEntry(SPECIFIED, name) ?? defaultScalarType ?? 'unknown'),
  );
}
