import { isObjectType } from 'graphql';
import { attachedTo } from '../schema/attached';
import type { Field } from '../schema/inputs';
import type { SchemaValidator } from './schema-validator';

export interface CheckedField {
  readonly coordinate: string;
  readonly field: Field;
  /** True if the field has rules or transforms. */
  readonly hasRules: boolean;
}

const LISTED_FIELDS = 5;

export function listCoordinates(coordinates: readonly string[]): string {
  const more = coordinates.length - LISTED_FIELDS;
  return coordinates.slice(0, LISTED_FIELDS).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** The fields that get a wrapper. */
export function checkedFields({ reading, checks }: SchemaValidator): CheckedField[] {
  return reading.inputs.flatMap(({ name, holder, parentType }) => {
    const check = checks.get(name);
    if (!check || !parentType || !isObjectType(parentType)) return [];
    return [{ coordinate: name, field: holder, hasRules: (check.rules ?? check.transform) !== undefined }];
  });
}

export function wasGuarded({ field }: CheckedField): boolean {
  return attachedTo(field).wrappers !== undefined;
}

/** One warning that names the fields, or none if there are no fields. */
export function warningAbout(fields: readonly CheckedField[], text: (names: string) => string): string[] {
  return fields.length > 0 ? [text(listCoordinates(fields.map(({ coordinate }) => coordinate)))] : [];
}
