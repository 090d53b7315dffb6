import { isArgumentsType } from '../../../core/hierarchy';
import { namedGroups } from '../../../engine/plan/survey';
import type { SchemaReading } from '../../../graphql/read/read-schema';
import { plannerOf } from '../../read-plan';
import type { UnknownUse } from '../load/lint';
import { advisoriesIn, advisoryChanges } from './advisory-changes';
import { both, type Change, type Pair } from './change';
import { fingerprint } from './fingerprint';
import { fieldPairs, removedRoots } from './operations';
import { Walk } from './walk';

/** `operations` is empty for an input type that no operation in the files takes. */
export type Finding = Change & { readonly operations: readonly string[] };

/** The canonical name of the schema's time zone, or a placeholder if `timeZone` is a function. */
function zoneOf({ options: { timeZone = 'UTC' } }: SchemaReading): string {
  if (typeof timeZone === 'function') return 'a zone for each request';
  return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
}

function zoneChanges(readings: Pair<SchemaReading>): Change[] {
  const [old, next] = both(readings, zoneOf);
  const message = `timeZone changed from ${old} to ${next}, so days begin at another time for the rules on dates.`;
  return old === next ? [] : [{ severity: 'review', coordinate: 'options', message }];
}

/** What changed for the inputs of each operation, with the operations that each change reaches. */
export function changesBetween(old: SchemaReading, next: SchemaReading): Finding[] {
  const sides = both([old, next], (reading) => ({
    planner: plannerOf(reading, []),
    advisories: advisoriesIn(reading.model),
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
  const recordRemoval = (coordinate: string): void =>
    record([{ severity: 'breaking', coordinate, message: 'It was removed.' }], []);

  record([...removedRoots([old.schema, next.schema]), ...zoneChanges([old, next])], []);
  for (const names of fieldPairs([old.schema, next.schema])) {
    const [before, after] = both(names, (name, side) => sides[side].inputs.get(name));
    if (before && after) {
      const walk = new Walk(sides);
      record(
        walk.from(names, (planner, type) => planner.operation(type)),
        [after.name],
      );
      for (const type of walk.reached) reached.add(type);
    } else if (before?.members.length) recordRemoval(before.name);
  }
  // The files may be a part of a schema, whose operations are elsewhere.
  const isPart = !old.inputs.some(({ name }) => isArgumentsType(name));
  for (const { name } of old.inputs.filter((input) => !isArgumentsType(input.name) && !reached.has(input.name))) {
    if (sides[1].inputs.has(name))
      for (const group of namedGroups(old.model))
        record(
          new Walk(sides).from([name, name], (planner, type) => planner.typePlan(type, [group], false).plan),
          [],
        );
    else if (isPart) recordRemoval(name);
  }
  record(advisoryChanges([old.model, next.model]), []);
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
