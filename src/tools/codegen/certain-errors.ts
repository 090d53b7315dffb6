import type { CertainErrors } from '../../client/form/spec';
import { isArgumentsType } from '../../core/hierarchy';
import type { Model, TypeModel } from '../../core/model';
import { innermostShape } from '../../core/shape';
import { hasSkippingList } from '../../engine/passes/skippable';
import { withoutEmpty, type Plan } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';
import { knownGroups } from '../../engine/plan/survey';
import { everyPlan } from '../read-plan';
import type { Omissions } from './omissions';

/** The plans in which one rule's failure keeps another from running. */
const HOLDING_BACK: readonly Plan['kind'][] = ['inOrder', 'afterSiblings', 'provided', 'stored'];

function typesReachedFrom(roots: readonly string[], model: Model): TypeModel[] {
  const reached = new Set(roots.map((name) => model.type(name)));
  for (const { shapes } of reached)
    for (const inner of [...(shapes?.values() ?? [])].map(innermostShape))
      if (inner.kind === 'object') reached.add(model.type(inner.name));
  return [...reached];
}

/** For a form whose plans have been printed. Undefined if none of its lists has `skipInvalid`. */
export function certainErrorsOf(
  roots: readonly string[],
  planner: Planner,
  omissions: Omissions,
): CertainErrors | undefined {
  const { model } = planner;
  if (!model.allTypes.some(hasSkippingList)) return undefined;
  const types = typesReachedFrom(roots, model);
  if (!types.some(hasSkippingList)) return undefined;
  // If the form takes a condition for true that is false, the server may skip the element around that list instead.
  const skipping = types.flatMap(({ allRules }) => allRules.filter(({ definition }) => definition.skipsInvalid));
  const mayDiffer = skipping.length > 1 && skipping.some(({ options }) => options.if);
  if (!mayDiffer && !types.some((type) => omissions.hasAnyIn(type))) return 'all';
  const bail =
    types.some((type) => [type, ...type.fields].some(({ selection }) => selection?.bail)) || model.settings.bail;
  const plans = types.map((type) =>
    isArgumentsType(type.name)
      ? planner.operation(type)
      : planner.typePlan(type, [...knownGroups(model)], bail ?? false).plan,
  );
  return everyPlan(withoutEmpty(plans)).some(({ kind }) => HOLDING_BACK.includes(kind)) ? 'apartFromLists' : 'asSent';
}
