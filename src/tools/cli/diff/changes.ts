import { isArgumentsType, type Model, type TypeModel } from '../../../core/model';
import { namedGroups } from '../../../engine/plan/survey';
import type { SchemaReading } from '../../../graphql/read/read-schema';
import type { UnknownUse } from '../load/lint';
import { selectedPasses, typePasses, type Pass } from '../passes';
import { both, type Change } from './change';
import { fingerprint } from './fingerprint';
import { Walk } from './walk';

/** `operations` is empty for an input type that no operation in the files takes. */
export type Finding = Change & { readonly operations: readonly string[] };

/** What changed for the inputs of each operation, with the operations that each change reaches. */
export function changesBetween(old: SchemaReading, next: SchemaReading): Finding[] {
  const sides = both([old, next], (reading) => ({
    reading,
    inputs: new Map(reading.inputs.map((input) => [input.name, input])),
  }));
  const found = new Map<string, Finding>();
  const reached = new Set<string>();
  const record = (changes: readonly Change[], operations: readonly string[]): void => {
    for (const change of changes) {
      const key = fingerprint(change);
      found.set(key, { ...change, operations: [...new Set([...(found.get(key)?.operations ?? []), ...operations])] });
    }
  };
  const walk = (name: string, passesOf: (model: Model, type: TypeModel) => Pass[]): Change[] => {
    const one = new Walk(sides);
    const changes = one.from(name, passesOf);
    if (isArgumentsType(name)) for (const type of one.reached) reached.add(type);
    return changes;
  };

  for (const { name, members } of old.inputs.filter((input) => isArgumentsType(input.name))) {
    if (sides[1].inputs.has(name))
      record(
        walk(name, (model, type) => selectedPasses(model, type.selection)),
        [name],
      );
    else if (members.length > 0) record([{ severity: 'breaking', coordinate: name, message: 'It was removed.' }], []);
  }
  // The files may be a part of a schema, whose operations are elsewhere.
  const loose = [...sides[0].inputs.keys()].filter((name) => sides[1].inputs.has(name) && !reached.has(name));
  for (const name of loose)
    for (const group of namedGroups(old.model))
      record(
        walk(name, (model, type) => typePasses(model, type, [group], false)),
        [],
      );
  return [...found.values()];
}

/** A new or changed use of a directive whose meaning is unknown cannot be called safe. */
export function unknownChanges(old: readonly UnknownUse[] = [], next: readonly UnknownUse[] = []): Finding[] {
  const kept = new Set(old.map(({ coordinate, text }) => `${coordinate} ${text}`));
  return next
    .filter(({ coordinate, text }) => !kept.has(`${coordinate} ${text}`))
    .map(({ coordinate, text, source }) => ({
      severity: 'review',
      coordinate,
      message: `${text} is new or changed, and not defined. If it is your own constraint, add it to the config.`,
      source,
      operations: [],
    }));
}
