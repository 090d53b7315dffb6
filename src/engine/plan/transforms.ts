// Plans the transforms that change a value before it is validated. Transforms ignore groups.
import type { BoundRule } from '../../core/definition';
import { Model, type FieldModel, type TypeModel } from '../../core/model';
import { optionsOfType, transformsIn } from '../../core/rule';
import { typesHolding } from './survey';

/** A way from a field into objects that may have transforms, through lists of any depth. */
export interface NestedTransforms {
  /** The keys that lead through a free-form object to the nested objects. */
  readonly keys: readonly string[];
  /** Absent outside a schema, where an instance's class tells its type. */
  readonly type: TypeModel | undefined;
}

export interface FieldTransforms {
  readonly field: FieldModel;
  /** The field's own transforms, in the order written. They run before those of the nested objects. */
  readonly own: readonly BoundRule[];
  readonly nested: readonly NestedTransforms[];
}

function ledToByValid(rules: readonly BoundRule[], model: Model, keys: readonly string[] = []): NestedTransforms[] {
  return rules.flatMap((rule) => {
    const { definition, options, children } = rule;
    if (definition.cascades)
      return { keys, type: typeof options.type === 'string' ? model.type(options.type) : undefined };
    if (definition.nests !== 'members') return ledToByValid(children, model, keys);
    const [members = []] = optionsOfType(rule, 'constraintMap') as ReadonlyMap<string, BoundRule[]>[];
    return [...members].flatMap(([key, own]) => ledToByValid(own, model, [...keys, key]));
  });
}

/**
 * Where `valid` rules lead outside a schema. An object that two reach is transformed once, as the more specific type.
 */
export function nestedByValid(rules: readonly BoundRule[], model: Model): NestedTransforms[] {
  const specificity = ({ type }: NestedTransforms): number => type?.lineage.length ?? 0;
  const ways = ledToByValid(rules, model).sort((one, other) => specificity(one) - specificity(other));
  return [...new Map(ways.map((one) => [JSON.stringify(one.keys), one])).values()];
}

/** The fields with transforms in a type and below it, as text. */
function transformedFields(start: TypeModel, model: Model): string {
  const reached = new Set([start]);
  for (const { fields } of reached)
    for (const { type } of fields.flatMap(({ rules }) => ledToByValid(rules, model))) if (type) reached.add(type);
  const fields = [...reached].flatMap((type) => type.fields);
  return fields
    .flatMap(({ name, rules }) => transformsIn(rules).map(({ owner }) => `${owner}.${name}`))
    .sort()
    .join();
}

/** Two unrelated types with different transforms, which `valid` rules name for one object. */
export function findRivalTypes(rules: readonly BoundRule[], model: Model): [TypeModel, TypeModel] | undefined {
  for (const { keys, type: chosen } of nestedByValid(rules, model))
    for (const { type } of ledToByValid(rules, model).filter((one) => String(one.keys) === String(keys))) {
      if (!type || !chosen || chosen.lineage.includes(type.name)) continue;
      if (transformedFields(type, model) !== transformedFields(chosen, model)) return [type, chosen];
    }
  return undefined;
}

/** Gives the fields of a type in which something may change: none, for a type that leads to no transform. */
export function planTransforms(model: Model): (type: TypeModel) => FieldTransforms[] {
  const holders = typesHolding(model, (type) => type.allRules.some(({ definition }) => definition.transform));

  function nestedIn({ meaning, rules }: FieldModel): NestedTransforms[] {
    const { shape } = meaning.innermost;
    if (shape)
      return shape.kind === 'object' && holders.has(shape.name) ? [{ keys: [], type: model.type(shape.name) }] : [];
    return nestedByValid(rules, model);
  }

  return (type) =>
    holders.size === 0
      ? []
      : type.fields
          .filter(({ isGetter }) => !isGetter)
          .map((field) => ({ field, own: transformsIn(field.rules), nested: nestedIn(field) }))
          .filter(({ own, nested }) => own.length + nested.length > 0);
}
