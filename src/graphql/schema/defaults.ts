// graphql 16 keeps a default value coerced, in `defaultValue`. 17 keeps it as it was written, in `default`.
import { getArgumentValues, Kind, type FieldNode } from 'graphql';
import type { Field, Member } from './inputs';

const WITHOUT_ARGUMENTS = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: 'field' } } as FieldNode;

function hasWrittenDefault(member: Member): boolean {
  return (member as { default?: unknown }).default !== undefined;
}

export function hasDefault(member: Member): boolean {
  return member.defaultValue !== undefined || hasWrittenDefault(member);
}

/** What a resolver gets if the argument or input field is left out. */
export function defaultValueOf(member: Member): unknown {
  if (!hasWrittenDefault(member)) return member.defaultValue;
  try {
    // Copies the member, because graphql caches the coerced default, and a scalar may get its functions later.
    return getArgumentValues({ args: [{ ...member }] } as unknown as Field, WITHOUT_ARGUMENTS)[member.name];
  } catch {
    // The default does not fit its type, which graphql reports when it validates the schema.
    return undefined;
  }
}
