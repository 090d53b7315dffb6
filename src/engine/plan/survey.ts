import { DEFAULT_GROUP, type Selection } from '../../core/groups';
import { type Model, type TypeModel } from '../../core/model';
import { innermostShape } from '../../core/shape';

/** What `@validate` says, on every field and argument that has it. */
export function selectionsIn(types: readonly TypeModel[]): Selection[] {
  const selections: Selection[] = [];
  for (const { selection: own, fields } of types) {
    if (own) selections.push(own);
    for (const { selection } of fields) if (selection) selections.push(selection);
  }
  return selections;
}

/** `Default`, and every group that a rule is in. */
export function namedGroups(model: Model): string[] {
  const named = new Set([DEFAULT_GROUP]);
  for (const type of model.allTypes)
    for (const { groups } of type.allRules) for (const group of groups) named.add(group);
  return [...named];
}

/** The named groups and the type names. */
export function knownGroups(model: Model): Set<string> {
  return new Set([...namedGroups(model), ...model.declarations.keys()]);
}

/** For each input type, the types that have a field of it. */
export function holdersIn(model: Model): Map<string, string[]> {
  const holders = new Map<string, string[]>();
  for (const type of model.allTypes) {
    for (const shape of type.shapes?.values() ?? []) {
      const innermost = innermostShape(shape);
      if (innermost.kind !== 'object') continue;
      if (!holders.has(innermost.name)) holders.set(innermost.name, []);
      holders.get(innermost.name)?.push(type.name);
    }
  }
  return holders;
}

/** The types that pass the test, or hold a type that does. Worked out backwards, so that cycles need no care. */
export function typesHolding(model: Model, test: (type: TypeModel) => boolean): Set<string> {
  const found = new Set(model.allTypes.filter(test).map(({ name }) => name));
  const holders = found.size > 0 ? holdersIn(model) : undefined;
  for (const name of found) for (const holder of holders?.get(name) ?? []) found.add(holder);
  return found;
}

export function typesWithRules(model: Model): Set<string> {
  return typesHolding(model, (type) => type.allRules.length > 0);
}
