import type { BoundRule } from '../../../core/definition';
import { DEFAULT_GROUP } from '../../../core/groups';
import { modelTypes, type Model } from '../../../core/model';
import { everyRule } from '../../../core/rule';
import type { GroupScope } from '../../../engine/plan/scope';
import { namedGroups } from '../../../engine/plan/survey';
import type { Pass } from '../passes';
import { both, type Note, type Pair } from './change';
import { fingerprint } from './fingerprint';

export function providerIn(passes: readonly Pass[]): string | undefined {
  return passes.find(({ provider }) => provider)?.provider;
}

/** A type's name is a group of its own where a sequence or a provider replaces its `Default`. */
function choosableGroups(model: Model): string[] {
  const replacing = modelTypes(model).filter(({ sequence, provider }) => sequence ?? provider);
  return [...namedGroups(model), ...replacing.map(({ name }) => name)];
}

/** The scopes to compare. The same provider chooses the same groups on both sides, so each group is a case of its own. */
export function casesOf(models: Pair<Model>, passes: Pair<readonly Pass[]>, note: Note): Pair<GroupScope[]>[] {
  const providers = both(passes, providerIn);
  if (providers[1] === undefined || providers[0] !== providers[1]) {
    if (providers[0] !== providers[1] && passes[1].length > 0) note('review', 'Its group provider changed.');
    return [[[...passes[0]], passes[1].filter(({ provider }) => !provider)]];
  }
  const [old, next] = both(models, namedGroups);
  for (const group of old.filter((one) => !next.includes(one)))
    note('review', `No rule is left in the group "${group}", so the provider must not choose it.`);
  return [...new Set(models.flatMap(choosableGroups))].map((group) =>
    both(passes, (some) =>
      some.map((pass) =>
        pass.provider
          ? { bail: false, groups: [group], cascaded: pass.cascaded === pass.groups ? [group] : [DEFAULT_GROUP] }
          : pass,
      ),
    ),
  );
}

export function withGroups(rules: readonly BoundRule[]): string {
  return fingerprint([rules, everyRule(rules).map(({ groups }) => groups)]);
}

/** Groups that are chosen together add up to more alternatives than each has, which no single case shows. */
export function changesJointAlternatives([old, next]: Pair<readonly BoundRule[]>): boolean {
  const isJoint = ({ definition, children }: BoundRule): boolean =>
    definition.alternatives === true && new Set(children.map(({ groups }) => groups.join())).size > 1;
  const hasAlternatives = everyRule(next).some(({ definition }) => definition.alternatives);
  return hasAlternatives && everyRule(old).some(isJoint) && withGroups(old) !== withGroups(next);
}
