import { defineBuiltIn } from '../../core/define';
import type { StaticLocation } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import type { Fault } from '../../core/problem';
import { innermostShape, printShape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { isRecord, readProperty } from '../../core/value-type';
import { Keys } from '../../values/keys';
import { keyReaderOf } from '../../values/read';

/** Gives the keys that must all differ. */
type KeysOfList = (items: readonly unknown[], keys: Keys) => unknown[];

function keysOfItems(meaning: Meaning): KeysOfList {
  const read = keyReaderOf(meaning.element);
  return (items, keys) => items.map((item) => keys.of(read ? read(item) : item));
}

/** The objects in a list, and in the lists inside it. */
function objectsIn(items: readonly unknown[]): readonly unknown[] {
  if (!items.some(Array.isArray)) return items;
  const lists = new Set([items]);
  for (const list of lists) for (const item of list) if (Array.isArray(item)) lists.add(item);
  return [...lists].flat();
}

function keysOfFields(fields: readonly string[], meaning: Meaning): KeysOfList {
  const readers = fields.map((name) => {
    const read = keyReaderOf(meaning.innermost.field(name));
    return (item: object): unknown => (read ? read(readProperty(item, name)) : readProperty(item, name));
  });
  const keyOf = (item: object): unknown => {
    if (readers.length === 1) return readers[0]?.(item);
    const parts = readers.map((read) => read(item));
    return parts.some((part) => part !== undefined) ? parts : undefined;
  };
  return (items, keys) =>
    objectsIn(items)
      .map((item) => (isRecord(item) ? keys.of(keyOf(item)) : undefined))
      .filter((key) => key !== undefined);
}

/** Items without the fields are ignored, so a misspelt one would switch the rule off. */
function unknownFieldFault(
  { fields = [] }: { fields?: string[] },
  { shape, fieldShapes }: StaticLocation,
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
  example: { passes: [1, 2], fails: [1, 1] },
  appliesTo: 'list',
  receives: 'parsed',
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
  verifyLocation: unknownFieldFault,
  prepare: ({ fields = [] }, { meaning }) =>
    fields.length === 0
      ? { keysOf: keysOfItems(meaning), failure: { code: 'IS_NOT_UNIQUE' } }
      : {
          keysOf: keysOfFields(fields, meaning),
          failure: { code: 'IS_NOT_UNIQUE', variant: 'fields', params: { fields } },
        },
  check(items, { keysOf, failure }) {
    const keys = keysOf(items, new Keys('exact'));
    return new Set(keys).size < keys.length ? failure : undefined;
  },
});
