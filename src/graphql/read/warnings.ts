import { isScalarType, type GraphQLSchema } from 'graphql';
import { isBuiltIn } from '../../constraints/catalogue';
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP, staticSteps } from '../../core/groups';
import { coordinateOf, type Model, type TypeModel } from '../../core/model';
import { everyRule } from '../../core/rule';
import { innermostShape } from '../../core/shape';
import { nearestName, suggestName } from '../../core/suggest';
import { selectionsIn } from '../../engine/plan/survey';
import type { ValidationOptions } from '../options';

/** Each field that holds an input object, with that object's type. */
function nestedIn({ fields }: TypeModel, model: Model): { name: string; rules: BoundRule[]; type: TypeModel }[] {
  return fields.flatMap(({ name, rules, shape }) => {
    const inner = shape && innermostShape(shape);
    return inner?.kind === 'object' ? [{ name, rules, type: model.type(inner.name) }] : [];
  });
}

/** The types that a group from a type's provider can reach: its own, and what `valid` with groups hands it down to. */
function reachedByProviders(types: readonly TypeModel[], model: Model): Set<TypeModel> {
  const reached = new Set(types.filter(({ provider }) => provider));
  for (const outer of reached) {
    for (const { rules, type } of nestedIn(outer, model)) {
      const handsDown = everyRule(rules).some(({ definition, namesGroups }) => definition.cascades && namesGroups);
      if (handsDown || !outer.provider) reached.add(type);
    }
  }
  return reached;
}

function mayReturnGroups({ definition }: BoundRule): boolean {
  return definition.name === 'callback' || (definition.check !== undefined && !isBuiltIn(definition));
}

function mendOf(group: string, idle: TypeModel, asked: ReadonlySet<string>, model: Model): string {
  for (const outer of model.allTypes.filter(({ provider }) => provider)) {
    const field = nestedIn(outer, model).find(({ type }) => type === idle);
    if (!field) continue;
    const valid = `@valid(groups: ["Default", ${JSON.stringify(group)}])`;
    return ` A provider's groups stay on its own type: to hand this one down, put ${valid} on ${coordinateOf(outer.name, field.name)}.`;
  }
  const nearest = nearestName(group, asked);
  return nearest ? ` Did you mean "${nearest}"?` : '';
}

export const NO_RULES =
  'The schema has no rules, so nothing is validated. A schema from introspection has lost its directives, and decorated classes need buildValidatedSchema.';

/** Warns of rules that would never run. This is not an error, because a mapping may serve other programs too. */
export function idleRuleWarnings(model: Model): string[] {
  const isEmpty = ({ allTypes }: Model): boolean => allTypes.every((type) => type.allRules.length === 0);
  // Both models are tested: another library's rules may be only described, where a pipe runs them, or only enforced.
  if (!model.hasStored && isEmpty(model) && isEmpty(model.enforced())) {
    return [NO_RULES];
  }
  return idleGroupWarnings(model);
}

export function idleGroupWarnings(model: Model): string[] {
  const types = model.allTypes;
  const selections = selectionsIn(types);
  // A provider may choose any group at run time.
  if (selections.some(({ provider }) => provider)) return [];
  const asked = new Set([
    DEFAULT_GROUP,
    ...selections.flatMap(staticSteps).flat(),
    ...types.flatMap(({ sequence }) => sequence?.steps.flat() ?? []),
  ]);
  const provided = reachedByProviders(types, model);
  const warnings = new Map<string, string>();
  for (const type of types.filter((one) => one.shapes && !provided.has(one))) {
    const rules = type.allRules;
    for (const { memberOf, groups, owner } of rules) {
      if (memberOf.has(DEFAULT_GROUP) || groups.some((group) => asked.has(group))) continue;
      for (const group of groups) {
        const unless = rules.some(mayReturnGroups) ? ', unless a rule of your own returns that group' : '';
        const cause = `No operation asks for the group "${group}", so its rules on ${type.lineage.includes(owner) ? owner : type.name} do not run${unless}.`;
        warnings.set(group, cause + mendOf(group, type, asked, model));
      }
    }
  }
  return [...warnings.values()];
}

/** One options object may serve several schemas, so a scalar that this one lacks is no fault. */
export function unknownScalarWarnings(schema: GraphQLSchema, { scalars = {} }: ValidationOptions): string[] {
  const known = Object.values(schema.getTypeMap())
    .filter(isScalarType)
    .map(({ name }) => name);
  return Object.keys(scalars)
    .filter((name) => !known.includes(name))
    .map(
      (name) =>
        `The schema has no scalar "${name}", so its entry in \`scalars\` has no effect. ${suggestName(name, known)}`,
    );
}
