import { Kind, type ConstDirectiveNode, type ConstObjectFieldNode, type ConstValueNode, type NameNode } from 'graphql';
import { isPlainObject } from '../../core/value-type';

export function isName(text: string): boolean {
  return /^[A-Za-z_]\w*$/.test(text);
}

export function nameNode(value: string): NameNode {
  return { kind: Kind.NAME, value };
}

/** Undefined for what GraphQL cannot write: a key that is no name, a function, an instance, NaN. */
export function literalOf(value: unknown): ConstValueNode | undefined {
  if (value === null) return { kind: Kind.NULL };
  if (typeof value === 'string') return { kind: Kind.STRING, value };
  if (typeof value === 'boolean') return { kind: Kind.BOOLEAN, value };
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return { kind: Kind.INT, value: String(value) };
  if (typeof value === 'number') {
    // A long integer would be read back as a bigint.
    const text = Number.isInteger(value) ? value.toExponential() : String(value);
    return Number.isFinite(value) ? { kind: Kind.FLOAT, value: text } : undefined;
  }
  if (Array.isArray(value)) {
    const values = value.map(literalOf);
    return values.every((one) => one !== undefined) ? { kind: Kind.LIST, values } : undefined;
  }
  const fields = isPlainObject(value) ? fieldsOf(value) : undefined;
  return fields && { kind: Kind.OBJECT, fields };
}

export function directiveNode(name: string, args: object): ConstDirectiveNode {
  return {
    kind: Kind.DIRECTIVE,
    name: nameNode(name),
    arguments: fieldsOf(args)?.map((field) => ({ ...field, kind: Kind.ARGUMENT })),
  };
}

function fieldsOf(object: object): ConstObjectFieldNode[] | undefined {
  const fields: ConstObjectFieldNode[] = [];
  for (const [key, entry] of Object.entries(object)) {
    if (entry === undefined) continue;
    const value = isName(key) ? literalOf(entry) : undefined;
    if (!value) return undefined;
    fields.push({ kind: Kind.OBJECT_FIELD, name: nameNode(key), value });
  }
  return fields;
}
