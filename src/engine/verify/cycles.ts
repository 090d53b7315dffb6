import type { BoundRule } from '../../core/definition';
import type { Model, TypeModel } from '../../core/model';
import { parsePath } from '../../core/path';
import { everyRule } from '../../core/rule';
import { awaitedBy, waitsForSiblings } from '../plan/fields';

function refersTo(name: string, rules: readonly BoundRule[]): boolean {
  return everyRule(rules).some(({ refs }) =>
    [...refs.values()].some(({ path, waits, from }) => waits && !from && parsePath(path)[0] === name),
  );
}

/** A chain of fields that wait for each other, such as `['a', 'b', 'a']`. */
export function findReferenceCycle(type: TypeModel, model: Model): string[] | undefined {
  if (!waitsForSiblings(type, model)) return undefined;
  const { fields } = type;
  // A lookup may list its own field among those that it keys on.
  const awaited = new Map<unknown, unknown[]>(
    fields.map((field) => [
      field.name,
      awaitedBy(field.rules, type, field, model)
        .map(([other]) => other)
        .filter((other) => other !== field.name || refersTo(field.name, field.rules)),
    ]),
  );
  const cleared = new Set<unknown>();
  const search = (name: unknown, trail: readonly unknown[]): unknown[] | undefined => {
    if (trail.includes(name)) return [...trail.slice(trail.indexOf(name)), name];
    if (cleared.has(name)) return undefined;
    for (const next of awaited.get(name) ?? []) {
      const cycle = search(next, [...trail, name]);
      if (cycle) return cycle;
    }
    cleared.add(name);
    return undefined;
  };
  return fields.reduce<unknown[] | undefined>((cycle, { name }) => cycle ?? search(name, []), undefined)?.map(String);
}
