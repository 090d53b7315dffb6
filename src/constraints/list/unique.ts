import type { Failure } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import type { StaticLocation } from '../../core/definition';
import { Meaning } from '../../core/meaning';
import type { Path } from '../../core/path';
import type { Fault } from '../../core/problem';
import { innermostShape, printShape } from '../../core/shape';
import { suggestName } from '../../core/suggest';
import { isRecord, readProperty } from '../../core/value-type';
import { Keys } from '../../values/keys';
import { keyReaderOf } from '../../values/read';

/** Gives an item's key, or undefined for one that is ignored. */
type KeyOfItem = (item: unknown, keys: Keys) => unknown;

function keyOfWhole(meaning: Meaning, ignoreNull: boolean): KeyOfItem {
  const read = keyReaderOf(meaning.element);
  return (item, keys) =>
    item === null || item === undefined ? (ignoreNull ? undefined : null) : keys.of(read ? read(item) : item);
}

function keyOfFields(fields: readonly string[], meaning: Meaning, ignoreNull: boolean): KeyOfItem {
  const readers = fields.map((name) => {
    const read = keyReaderOf(meaning.innermost.field(name));
    return (item: object): unknown => (read ? read(readProperty(item, name)) : readProperty(item, name));
  });
  const [only] = readers.length === 1 ? readers : [];
  return (item, keys) => {
    if (!isRecord(item)) return undefined;
    if (only) return ignoreNull ? keys.of(only(item) ?? undefined) : keys.of(only(item));
    const parts = readers.map((read) => read(item));
    const isIgnored = ignoreNull
      ? parts.some((part) => part === null || part === undefined)
      : parts.every((part) => part === undefined);
    return isIgnored ? undefined : keys.of(parts);
  };
}

interface Uniqueness {
  readonly keyOf: KeyOfItem;
  /** With `fields`, the objects in the lists inside the list count too. */
  readonly entersLists: boolean;
  readonly ignoreCase: boolean;
  readonly perElement: boolean;
  readonly failure: Failure;
}

/** The paths of the items that equal an earlier one: all, or with `perElement` false only the first. */
function repeatsIn(items: readonly unknown[], { keyOf, entersLists, ignoreCase, perElement }: Uniqueness): Path[] {
  const [keys, seen, repeats] = [new Keys('exact', undefined, ignoreCase), new Set<unknown>(), [] as Path[]];
  const open = new Set<unknown>();
  const visit = (list: readonly unknown[], path: Path): void => {
    open.add(list);
    for (let index = 0; index < list.length && (perElement || repeats.length === 0); index++) {
      const item = list[index];
      if (entersLists && Array.isArray(item) && !open.has(item)) visit(item, [...path, index]);
      const key = keyOf(item, keys);
      if (key !== undefined && seen.size === seen.add(key).size) repeats.push(path.concat(index));
    }
    open.delete(list);
  };
  visit(items, []);
  return repeats;
}

/** Reports an unknown name in `fields`. Items without the fields are ignored, so a typo would switch the rule off. */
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
    ignoreCase: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Counts texts as equal that differ only in letter case.',
    },
    ignoreNull: {
      type: 'boolean',
      default: false,
      fixed: true,
      description:
        'Lets null repeat. With `fields`, ignores an item in which one of them is null or absent, as SQL does.',
    },
    perElement: {
      type: 'boolean',
      default: false,
      fixed: true,
      description: 'Reports each repeat at its own index, instead of once at the list.',
    },
  },
  reportsAtElements: ({ perElement }: { perElement: boolean }) => perElement,
  adviceOnOtherTypes: 'To refuse a value that your database has already, use notTaken.',
  defaultOption: 'fields',
  messages: {
    IS_NOT_UNIQUE: 'Remove the duplicates.',
    'IS_NOT_UNIQUE:fields': 'Change or remove the repeated item.',
    'IS_NOT_UNIQUE:element': 'This is already in the list.',
  },
  describe: ({ fields, ignoreCase, ignoreNull }) =>
    (fields?.length ? `No two items with the same ${fields.join(' and ')}` : 'No duplicates') +
    `${ignoreCase ? ', whatever their letter case' : ''}${ignoreNull ? ', apart from null' : ''}.`,
  jsonSchema: ({ fields, ignoreNull }) => (fields?.length || ignoreNull ? undefined : { uniqueItems: true }),
  verifyLocation: unknownFieldFault,
  prepare({ fields = [], ignoreCase, ignoreNull, perElement }, { meaning }): Uniqueness {
    const entersLists = fields.length > 0;
    const keyOf = entersLists ? keyOfFields(fields, meaning, ignoreNull) : keyOfWhole(meaning, ignoreNull);
    const wording = entersLists
      ? { variant: 'fields', params: { fields } }
      : { variant: perElement ? 'element' : undefined };
    return { keyOf, entersLists, ignoreCase, perElement, failure: { code: 'IS_NOT_UNIQUE', ...wording } };
  },
  check(items, uniqueness) {
    const { perElement, failure } = uniqueness;
    const repeats = repeatsIn(items, uniqueness);
    if (repeats.length === 0) return undefined;
    // Avoids a spread, which would give each failure its own hidden class in V8. There may be half a million of them.
    const { code, variant, params } = failure;
    return perElement ? repeats.map((path) => ({ code, variant, params, path })) : failure;
  },
});
