import type { BoundRule } from '../../../core/definition';
import { type Model } from '../../../core/model';
import { everyRule } from '../../../core/rule';
import { plansInside, type Plan } from '../../../engine/plan/plan';
import type { Planner } from '../../../engine/plan/planner';
import { namedGroups } from '../../../engine/plan/survey';
import { conjunctsOf } from '../../read-plan';
import { providerName } from '../provider-name';
import { both, type Note, type Pair } from './change';
import { fingerprint } from './fingerprint';

export function providerIn(plans: readonly Plan[]): string | undefined {
  const provided = conjunctsOf(plans).find((plan) => plan.kind === 'provided');
  return provided && providerName(provided);
}

/** A type's name is a group of its own where a sequence or a provider replaces its `Default`. */
function choosableGroups(model: Model): string[] {
  const replacing = model.allTypes.filter(({ sequence, provider }) => sequence ?? provider);
  return [...namedGroups(model), ...replacing.map(({ name }) => name)];
}

function answered(plans: readonly Plan[], groups: readonly string[], planner: Planner): Plan[] {
  return conjunctsOf(plans).flatMap((plan) =>
    plan.kind === 'provided' ? conjunctsOf([planner.steps(plan.choice, [groups])]) : [plan],
  );
}

/** The groups in which these plans run, if the plans say so. Those of a single field mostly do not. */
export function groupsIn(plans: readonly Plan[]): string[] {
  return plans.flatMap((plan) => {
    if (plan.kind === 'fields') return plan.scope.groups;
    if (plan.kind === 'inOrder' && plan.scopes) return plan.scopes.flatMap(({ groups }) => groups);
    return groupsIn(plansInside(plan));
  });
}

/**
 * The plans to compare. A provider is taken to choose the groups that the other side runs, so that a change of the
 * provider hides no change of a rule. If both sides have one, each group is a case of its own.
 * `outerGroups` are those of the objects that own the values.
 */
export function casesOf(
  planners: Pair<Planner>,
  plans: Pair<readonly Plan[]>,
  note: Note,
  outerGroups: Pair<readonly string[]> = [[], []],
): Pair<Plan[]>[] {
  const providers = both(plans, providerIn);
  if ((providers[0] ?? providers[1]) === undefined) return [both(plans, conjunctsOf)];
  const models = both(planners, ({ model }) => model);
  const [old, next] = both(models, namedGroups);
  const underGroups = (groups: readonly string[]): Pair<Plan[]> =>
    both(plans, (some, side) => answered(some, groups, planners[side]));
  if (providers[0] !== providers[1] && plans.every((some) => some.length > 0)) {
    note('review', 'Its group provider changed.');
    if (providers.includes(undefined)) {
      const fixed = providers[0] === undefined ? 0 : 1;
      const own = groupsIn(plans[fixed]);
      return [underGroups([...new Set(own.length > 0 ? own : outerGroups[fixed])])];
    }
  }
  for (const group of old.filter((one) => providers[0] === providers[1] && !next.includes(one)))
    note('review', `No rule is left in the group "${group}", so the provider must not choose it.`);
  return [...new Set(models.flatMap(choosableGroups))].map((group) => underGroups([group]));
}

function withGroups(rules: readonly BoundRule[]): string {
  return fingerprint([rules, everyRule(rules).map(({ groups }) => groups)]);
}

/**
 * Whether alternatives that span several groups may have changed. A provider can combine those groups, which comparing
 * one group at a time does not cover.
 */
export function changesJointAlternatives([old, next]: Pair<readonly BoundRule[]>): boolean {
  const isJoint = ({ definition, children }: BoundRule): boolean =>
    definition.alternatives === true && new Set(children.map(({ groups }) => groups.join())).size > 1;
  const hasAlternatives = everyRule(next).some(({ definition }) => definition.alternatives);
  return hasAlternatives && everyRule(old).some(isJoint) && withGroups(old) !== withGroups(next);
}
