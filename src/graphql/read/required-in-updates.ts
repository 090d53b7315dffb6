import { notBlank, notNull } from '../../constraints/presence';
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP, EVERY_GROUP, staticSteps, type Selection } from '../../core/groups';
import type { Declarations } from '../../core/mapping';
import type { Model, TypeModel } from '../../core/model';
import { expandCompounds } from '../../core/rule';
import { selectionsIn } from '../../engine/plan/survey';
import { readSteps } from '../../engine/verify/groups';

function refusesNull({ definition, options, namesGroups }: BoundRule): boolean {
  return (
    (definition === notNull.definition || definition === notBlank.definition) && !options.allowNull && !namesGroups
  );
}

/** Whether a value of the type may be validated without the rules of its `Default` group. */
function mayGoWithoutDefault(type: TypeModel, model: Model): boolean {
  const types = model.allTypes;
  const leavesOutDefault = (one: Selection): boolean =>
    one.provider !== undefined ||
    !readSteps(() => staticSteps(one))
      ?.flat()
      .includes(DEFAULT_GROUP);
  const handsOnOthers = ({ definition, memberOf }: BoundRule): boolean =>
    definition.cascades === true && !memberOf.has(DEFAULT_GROUP);
  return (
    type.provider !== undefined ||
    selectionsIn(types).some(leavesOutDefault) ||
    types.some(({ allRules }) => allRules.some(handsOnOthers))
  );
}

function isUpdate({ stored, shapes }: TypeModel): boolean {
  return stored !== undefined && shapes !== undefined;
}

function rulesForNull(type: TypeModel, model: Model): Declarations[string] {
  const lenders = model.lendersOf(type.name);
  const runsDefault = !mayGoWithoutDefault(type, model);
  const parents = type.lineage.flatMap((name) => (name === type.name ? [] : model.type(name))).filter(isUpdate);
  const inherited = parents.flatMap((parent) => Object.keys(rulesForNull(parent, model).properties ?? {}));
  const properties = type.fields.flatMap(({ name, shape, rules }) => {
    const requiring = lenders.filter((lender) => model.type(lender.type).shapes?.get(name)?.nonNull);
    if (!shape || shape.nonNull || requiring.length === 0 || inherited.includes(name)) return [];
    if (runsDefault && expandCompounds(rules).some(refusesNull)) return [];
    const allowAbsent = requiring.every(({ partial }) => partial);
    return [[name, [notNull({ allowAbsent, groups: [DEFAULT_GROUP, EVERY_GROUP] })]] as const];
  });
  return { properties: Object.fromEntries(properties) };
}

/** An update with `stored` must leave a valid record behind, so it cannot clear a field that `rulesOf`'s type requires. */
export function requiredInUpdates(model: Model): Declarations {
  const updates = model.allTypes.filter(isUpdate);
  return Object.fromEntries(updates.map((type) => [type.name, rulesForNull(type, model)]));
}
