// Finds whether one rule's failure can keep another from running. Under `skipInvalid`, a rule that is held back by an
// invalid element never sees the list as it was sent.
import { isArgumentsType } from '../core/hierarchy';
import type { Model, TypeModel } from '../core/model';
import { innermostShape } from '../core/shape';
import { withoutEmpty, type Plan } from '../engine/plan/plan';
import type { Planner } from '../engine/plan/planner';
import { knownGroups } from '../engine/plan/survey';
import { everyPlan } from './read-plan';

/** The plans in which one rule's failure keeps another from running. */
const HOLDING_BACK: readonly Plan['kind'][] = ['inOrder', 'afterSiblings', 'provided', 'stored'];

export function typesReachedFrom(roots: readonly string[], model: Model): TypeModel[] {
  const reached = new Set(roots.map((name) => model.type(name)));
  for (const { shapes } of reached)
    for (const inner of [...(shapes?.values() ?? [])].map(innermostShape))
      if (inner.kind === 'object') reached.add(model.type(inner.name));
  return [...reached];
}

export function mayHoldBack(types: readonly TypeModel[], planner: Planner): boolean {
  const { model } = planner;
  const bail =
    types.some((type) => [type, ...type.fields].some(({ selection }) => selection?.bail)) || model.settings.bail;
  const plans = types.map((type) =>
    isArgumentsType(type.name)
      ? planner.operation(type)
      : planner.typePlan(type, [...knownGroups(model)], bail ?? false).plan,
  );
  return everyPlan(withoutEmpty(plans)).some(({ kind }) => HOLDING_BACK.includes(kind));
}
