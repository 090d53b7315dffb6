import { createCache } from '../../core/cache';
import { lackingPrototype } from '../../core/lacking';
import type { Model, TypeModel } from '../../core/model';
import { isPlainObject, readProperty, setOwn } from '../../core/value-type';
import { asInput, fieldsOf } from '../../values/records';
import { pathsReadFromBelow } from '../plan/outer-reads';
import { readsOf } from '../plan/rule-reads';

type Fields = Record<string, unknown>;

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
  return Object.fromEntries([
    ...Object.entries(record),
    ...Object.entries(sent).filter(([, one]) => one !== undefined),
  ]);
}

/** Makes the object that an update would leave behind: what was sent, with the record's values for the other fields. */
export function mergeFor(type: TypeModel, lookup: string, model: Model): Merge {
  const { meaning, shapes } = type;
  const names = new Set([...fieldsOf(meaning).keys(), ...(shapes ? [] : namesReadIn(type, model))]);
  const fields = [...names].map((name) => ({
    name,
    meaning: meaning.field(name),
    isPlain: !(name in Object.prototype),
  }));
  // Filling a copy of this is quicker than adding each property.
  const template = Object.fromEntries([...names].map((name) => [name, null]));
  const plainPrototypes = createCache<object>();

  function lacking(merged: Fields, lacked: readonly string[], base: object | null): object {
    for (const name of lacked) Reflect.deleteProperty(merged, name);
    const create = (): object => lackingPrototype(base, lacked, lookup);
    return Object.setPrototypeOf(merged, base ? create() : plainPrototypes(lacked.join(), create)) as object;
  }

  return (sent, record) => {
    // An instance keeps its class, whose getters and methods then see the merged values.
    const prototype = shapes || isPlainObject(sent) ? null : (Object.getPrototypeOf(sent) as object);
    const merged: Fields = shapes ? { ...template } : withDefinedEntries(record, sent);
    let lacked: string[] | undefined;
    for (const field of fields) {
      const { name, isPlain } = field;
      if (prototype && name in prototype) continue;
      let value = isPlain ? (sent as Fields)[name] : readProperty(sent, name);
      if (value === undefined)
        value = asInput(isPlain ? (record as Fields)[name] : readProperty(record, name), field.meaning);
      if (value === undefined) (lacked ??= []).push(name);
      else if (isPlain) merged[name] = value;
      else setOwn(merged, name, value);
    }
    if (lacked) return lacking(merged, lacked, prototype);
    return prototype ? (Object.setPrototypeOf(merged, prototype) as object) : merged;
  };
}
