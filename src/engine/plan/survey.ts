import { DEFAULT_GROUP, type Selection } from '../../core/groups';
import { isArgumentsType } from '../../core/hierarchy';
import type { Model, TypeModel } from '../../core/model';
import { innermostShape } from '../../core/shape';

/** The options of every `@validate` on a field or an argument. */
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

const holdersByModel = /* @__PURE__ */ new WeakMap<Model, ReadonlyMap<string, readonly string[]>>();

/** For each input type, the types that have a field of it. */
function holdersIn(model: Model): ReadonlyMap<string, readonly string[]> {
  const known = holdersByModel.get(model);
  if (known) return known;
  const holders = new Map<string, string[]>();
  for (const type of model.allTypes) {
    for (const shape of type.shapes?.values() ?? []) {
      const innermost = innermostShape(shape);
      if (innermost.kind !== 'object') continue;
      if (!holders.has(innermost.name)) holders.set(innermost.name, []);
      holders.get(innermost.name)?.push(type.name);
    }
  }
  holdersByModel.set(model, holders);
  return holders;
}

/** The named types, and those that contain one of them at any depth. Searching upwards handles cycles for free. */
function withHolders(names: readonly string[], model: Model): Set<string> {
  const found = new Set(names);
  for (const name of found) for (const holder of holdersIn(model).get(name) ?? []) found.add(holder);
  return found;
}

/** The types that `parent` or `args` may stand for in a rule of this type. */
export function typesAround(variable: string, typeName: string, model: Model): TypeModel[] {
  const names =
    variable === 'parent'
      ? [...new Set(holdersIn(model).get(typeName))]
      : [...withHolders([typeName], model)].filter(isArgumentsType);
  return names.map((name) => model.type(name));
}

/** The types that pass the test, or hold a type that does. */
export function typesHolding(model: Model, test: (type: TypeModel) => boolean): Set<string> {
  const passing = model.allTypes.filter(test).map(({ name }) => name);
  return withHolders(passing, model);
}

export function typesWithRules(model: Model): Set<string> {
  return typesHolding(model, (type) => type.allRules.length > 0 || type.stored !== undefined);
}
