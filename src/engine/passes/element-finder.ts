// Finds the list element that `skipInvalid` drops because of an error. Forms use this module too.
import type { Meaning } from '../../core/meaning';
import type { Path } from '../../core/path';
import { readProperty } from '../../core/value-type';
import type { Test } from '../plan/condition';
import { NO_OWNER, Owner } from '../run/owner';
import type { Run } from '../run/run';

export interface SkippingField<Type> {
  /** The `skipInvalid` conditions of each list level, outermost first. A level skips elements if one of them holds. */
  readonly levels: readonly (readonly Test[])[];
  readonly nested: Type | undefined;
}

/** Returns a function that gives the length of a path's prefix up to its innermost skippable element, or else 0. */
export function elementFinder<Type extends { readonly meaning: Meaning }>(
  root: Type,
  fieldOf: (type: Type, name: string) => SkippingField<Type> | undefined,
  run: Run,
): (path: Path) => number {
  const top = new Owner(run.root, root.meaning, NO_OWNER);
  return (path) => {
    let [owner, type, found] = [top, root as Type | undefined, 0];
    for (let depth = 0; type && depth < path.length;) {
      const [name, start] = [path[depth++], depth - 1];
      const field: SkippingField<Type> | undefined = fieldOf(type, name as string);
      if (!field) break;
      const holder = owner;
      let value = readProperty(holder.sent as object, name as string);
      const placeOf = (end: number): string => path.slice(start, end).join();
      for (const tests of field.levels) {
        const index = path[depth];
        // A callback may report an index that does not exist, which leaves no element to remove.
        if (typeof index !== 'number' || !Array.isArray(value) || !(index in value)) return found;
        const list: unknown[] = value;
        if (holder.memo(`if ${placeOf(depth)}`, () => tests.some((test) => test(list, holder, run)))) found = depth + 1;
        value = list[index];
        depth++;
      }
      type = value === null || value === undefined ? undefined : field.nested;
      const meaning = type?.meaning;
      if (meaning) owner = holder.memo(placeOf(depth), () => new Owner(value, meaning, holder));
    }
    return found;
  };
}
