import { defineConstraint, type Place } from '../../core/definition';
import { throwIfAny } from '../../core/problem';
import { innermostShape } from '../../core/shape';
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
function assertKnownFields(fields: readonly string[], { shape, fieldShapes }: Place): void {
  const item = shape && innermostShape(shape);
  if (item?.kind !== 'object') return;
  const known = fieldShapes(item.name);
  if (!known) return;
  const unknown = fields.filter((field) => !known.has(field));
  throwIfAny(
    unknown.map((field) => ({
      coordinate: `${item.name}.${field}`,
      cause: `unique compares a list of ${item.name} by this field, which does not exist.`,
      mend: suggestName(field, known.keys()),
    })),
  );
}

export const unique = /* @__PURE__ */ defineConstraint({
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
  prepare({ fields = [] }, place) {
    assertKnownFields(fields, place);
    return fields;
  },
  check(items, fields) {
    if (fields.length === 0) return hasRepeats(items) ? { code: 'IS_NOT_UNIQUE' } : undefined;
    return hasRepeats(keysOf(items, fields))
      ? { code: 'IS_NOT_UNIQUE', variant: 'fields', params: { fields } }
      : undefined;
  },
});
