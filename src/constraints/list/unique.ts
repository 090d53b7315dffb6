import { defineBuiltIn, type Place } from '../../core/definition';
import type { Fault } from '../../core/problem';
import { innermostShape, printShape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { isRecord, readProperty } from '../../core/value-type';
import { byValue, createIdentifier, isObject } from '../comparison/identify';

/** The values of `fields` in each item that has any of them. */
function keysOf(items: readonly unknown[], fields: readonly string[]): unknown[] {
  return items
    .filter(isRecord)
    .map((item) => fields.map((field) => readProperty(item, field)))
    .filter((key) => key.some((part) => part !== undefined));
}

function hasRepeats(items: readonly unknown[]): boolean {
  return new Set(items.map(items.some(isObject) ? createIdentifier(byValue) : byValue)).size < items.length;
}

/** Items without the fields are ignored, so a misspelt one would switch the rule off. */
function unknownFieldFault(
  { fields = [] }: { fields?: string[] },
  { shape, fieldShapes }: Omit<Place, 'instantiate'>,
): Fault | undefined {
  const item = shape && innermostShape(shape);
  if (!item || fields.length === 0 || (item.kind === 'scalar' && item.types === undefined)) return undefined;
  const known = item.kind === 'object' ? fieldShapes(item.name) : undefined;
  const unknown = fields.find((field) => !known?.has(field));
  if (unknown === undefined) return undefined;
  return {
    cause: `${printShape(item)} has no field "${unknown}".`,
    mend: suggestName(unknown, known?.keys() ?? [], 'Leave `fields` out.'),
  };
}

export const unique = /* @__PURE__ */ defineBuiltIn({
  name: 'unique',
  description: 'Refuses a list that holds equal items. Objects are compared by content, in any key order.',
  appliesTo: 'list',
  options: {
    fields: {
      type: 'string',
      list: true,
      fixed: true,
      description: 'Compares objects by these fields alone. An item with none of them is ignored.',
    },
  },
  defaultOption: 'fields',
  messages: {
    IS_NOT_UNIQUE: 'Remove the duplicates.',
    'IS_NOT_UNIQUE:fields': 'Give each item a different {fields}.',
  },
  describe: ({ fields }) => (fields?.length ? `No two items with the same ${fields.join(' and ')}.` : 'No duplicates.'),
  jsonSchema: ({ fields }) => (fields?.length ? undefined : { uniqueItems: true }),
  verifyPlace: unknownFieldFault,
  prepare: ({ fields = [] }) => fields,
  check(items, fields) {
    if (fields.length === 0) return hasRepeats(items) ? { code: 'IS_NOT_UNIQUE' } : undefined;
    return hasRepeats(keysOf(items, fields))
      ? { code: 'IS_NOT_UNIQUE', variant: 'fields', params: { fields } }
      : undefined;
  },
});
