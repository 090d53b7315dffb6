import { SCALAR_TYPES, type Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import type { TypeSpec } from './spec';

export type Types = ReadonlyMap<string, TypeSpec>;

export function gatherTypes(roots: readonly (() => TypeSpec)[]): Types {
  const reached = new Set(roots);
  const types = new Map<string, TypeSpec>();
  for (const define of reached) {
    const type = define();
    types.set(type.name, type);
    type.uses?.forEach((used) => reached.add(used));
  }
  return types;
}

export function parseShape(text: string, types: Types): Shape {
  if (text.endsWith('!')) return { ...parseShape(text.slice(0, -1), types), nonNull: true };
  if (text.endsWith(']')) return { kind: 'list', of: parseShape(text.slice(1, -1), types) };
  const type = types.get(text);
  if (!type) return { kind: 'scalar', name: text, types: ownEntry(SCALAR_TYPES, text) };
  return type.values ? { kind: 'enum', name: text, values: type.values } : { kind: 'object', name: text };
}
