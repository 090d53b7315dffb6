import { createCache } from '../../core/cache';
import { lackingPrototype } from '../../core/lacking';
import type { Model, TypeModel } from '../../core/model';
import { isPlainObject, readProperty, setOwn } from '../../core/value-type';
import { asInput, fieldsOf } from '../../values/records';
import { emitMerge } from '../emit/merge';
import { pathsReadFromBelow } from '../plan/outer-reads';
import { readsOf } from '../plan/rule-reads';

export type Merge = (sent: object, record: object) => object;

/** Outside a schema, rules may read properties that the mapping does not list. */
function namesReadIn(type: TypeModel, model: Model): string[] {
  const own = type.allRules.flatMap((rule) => readsOf(rule, type.name, type.rules.includes(rule)));
  return [
    ...own.flatMap(({ from, path }) => (from === 'this' ? [path] : [])),
    ...type.fields.flatMap((field) => pathsReadFromBelow(type, field, model)),
  ].flatMap((path) => path.slice(0, 1).map(String));
}

function withDefinedEntries(record: object, sent: object): Record<string, unknown> {
  return Object.fromEntries(
    [...Object.entries(record), ...Object.entries(sent)].filter(([, one]) => one !== undefined),
  );
}

/** Makes the object that an update would leave behind: what was sent, with the record's values for the other fields. */
export function mergeFor(type: TypeModel, lookup: string, model: Model): Merge {
  const { meaning, shapes } = type;
  const names = new Set([...fieldsOf(meaning).keys(), ...(shapes ? [] : namesReadIn(type, model))]);
  const plainPrototypes = createCache<object>();

  const merge: Merge = (sent, record) => {
    // An instance keeps its class, whose getters and methods then see the merged values.
    const base = shapes || isPlainObject(sent) ? null : (Object.getPrototypeOf(sent) as object);
    const merged = shapes ? {} : withDefinedEntries(record, sent);
    const lacked: string[] = [];
    for (const name of names) {
      if (base && name in base) continue;
      const given = readProperty(sent, name);
      const value = given === undefined ? asInput(readProperty(record, name), meaning.field(name)) : given;
      if (value === undefined) lacked.push(name);
      else setOwn(merged, name, value);
    }
    if (lacked.length === 0) return base ? (Object.setPrototypeOf(merged, base) as object) : merged;
    const create = (): object => lackingPrototype(base, lacked, lookup);
    return Object.setPrototypeOf(merged, base ? create() : plainPrototypes(lacked.join(), create)) as object;
  };
  const quickMerge = shapes && emitMerge(fieldsOf(meaning));
  return quickMerge ? (sent, record): object => quickMerge(sent, record) ?? merge(sent, record) : merge;
}
