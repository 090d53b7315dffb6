import { everyRule } from '../../core/rule';
import type { Part, Plan } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';
import { conjunctsOf } from '../read-plan';

/**
 * Whether more groups could accept more values, by adding alternatives here or in a type that `valid` passes them to.
 */
function mayLoosenWithGroups({ field }: Part): boolean {
  return everyRule(field?.rules ?? []).some(
    ({ definition, namesGroups }) => definition.alternatives ?? (definition.cascades && namesGroups),
  );
}

/** An object's plans, with a provider replaced by what runs whichever groups it chooses. */
export function certainPlans(plans: readonly (Plan | undefined)[], planner: Planner): Plan[] {
  return conjunctsOf(plans).flatMap((plan) => {
    if (plan.kind !== 'provided') return [plan];
    return conjunctsOf([planner.steps(plan.choice, [])]).map((pass) =>
      pass.kind === 'fields' && plan.choice.of === 'object'
        ? { ...pass, parts: pass.parts.filter((part) => !mayLoosenWithGroups(part)) }
        : pass,
    );
  });
}
