import type { JsonSchema } from '../../core/definition';
import { checkedSteps, DEFAULT_GROUP, type Groups } from '../../core/groups';
import { isArgumentsType } from '../../core/hierarchy';
import { suggestName } from '../../core/suggest';
import { hasSkippingList } from '../../engine/passes/skippable';
import type { Planner } from '../../engine/plan/planner';
import { knownGroups } from '../../engine/plan/survey';
import { mayHoldBack, typesReachedFrom } from '../holding-back';
import { Exporter, type ExportOptions } from './exporter';

export type { TypeNotes } from './wire';

/**
 * JSON Schema 2020-12 for a type of a sound model. It rejects no value that the engine accepts.
 * Without `groups`, it takes what `@validate` says for a field's arguments, and else `Default`.
 */
export function jsonSchemaOf(
  planner: Planner,
  typeName: string,
  groups?: Groups,
  options: ExportOptions = {},
): JsonSchema {
  const { model } = planner;
  if (!model.declarations.has(typeName)) {
    const mend = suggestName(typeName, model.declarations.keys(), 'Name an input type, or a field as Type.field.');
    throw new TypeError(`There is no input "${typeName}". ${mend}`);
  }
  const type = model.type(typeName);
  const given = groups === undefined ? undefined : checkedSteps(groups);
  const known = knownGroups(model.filter?.of ?? model);
  const stray = given?.flat().find((group) => !known.has(group));
  if (stray !== undefined)
    throw new TypeError(`No rule is in the group "${stray}". ${suggestName(stray, known, 'Leave it out.')}`);
  const reached = typesReachedFrom([typeName], model);
  const holdsBack = reached.some(hasSkippingList) && ((given?.length ?? 0) > 1 || mayHoldBack(reached, planner));
  const exporter = new Exporter(planner, options, holdsBack);
  if (!isArgumentsType(typeName))
    return exporter.ofType(
      type,
      (given ?? [[DEFAULT_GROUP]]).map((step) => planner.typePlan(type, step, false)),
    );
  const plan = given ? planner.steps({ of: 'arguments', type, bail: false }, given) : planner.operation(type);
  return exporter.document(type, [plan]);
}
