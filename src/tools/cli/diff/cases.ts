import type { BoundRule } from '../../../core/definition';
import { type Model } from '../../../core/model';
import { everyRule } from '../../../core/rule';
import type { Plan } from '../../../engine/plan/plan';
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

/** The plans to compare. The same provider chooses the same groups on both sides, so each group is a case of its own. */
export function casesOf(planners: Pair<Planner>, plans: Pair<readonly Plan[]>, note: Note): Pair<Plan[]>[] {
  const providers = both(plans, providerIn);
  if ((providers[0] ?? providers[1]) === undefined) return [both(plans, conjunctsOf)];
  const models = both(planners, ({ model }) => model);
  const [old, next] = both(models, namedGroups);
  if (providers[0] !== providers[1] && plans[0].length > 0) {
    if (plans[1].length > 0) note('review', 'Its group provider changed.');
    return [[answered(plans[0], old, planners[0]), answered(plans[1], [], planners[1])]];
  }
  for (const group of old.filter((one) => providers[0] !== undefined && !next.includes(one)))
    note('review', `No rule is left in the group "${group}", so the provider must not choose it.`);
  return [...new Set(models.flatMap(choosableGroups))].map((group) =>
    both(plans, (some, side) => answered(some, [group], planners[side])),
  );
}

function withGroups(rules: readonly BoundRule[]): string {
  return fingerprint([rules, everyRule(rules).map(({ groups }) => groups)]);
}

/** Groups that are chosen together add up to more alternatives than each has, which no single case shows. */
export function changesJointAlternatives([old, next]: Pair<readonly BoundRule[]>): boolean {
  const isJoint = ({ definition, children }: BoundRule): boolean =>
    definition.alternatives === true && new Set(children.map(({ groups }) => groups.join())).size > 1;
  const hasAlternatives = everyRule(next).some(({ definition }) => definition.alternatives);
  return hasAlternatives && everyRule(old).some(isJoint) && withGroups(old) !== withGroups(next);
}
