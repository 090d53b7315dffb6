import { DEFAULT_GROUP } from '../core/groups';
import { rulesOfType, type Model } from '../core/model';
import { everyRule } from '../core/rule';
import { nearestName } from '../core/suggest';
import { staticSteps } from '../engine/plan/selection';
import { typesOf } from '../engine/plan/survey';

/** Rules that would never run. They are no fault, because a mapping may serve other programs too. */
export function idleRuleWarnings(model: Model): string[] {
  const types = typesOf(model);
  const rules = everyRule(types.flatMap(rulesOfType));
  if (rules.length === 0) {
    return [
      'The schema has no rules, so nothing is validated. A schema from introspection has lost its directives, and decorated classes need buildValidatedSchema.',
    ];
  }
  const selections = types
    .flatMap((type) => [type.selection, ...type.fields.map(({ selection }) => selection)])
    .filter((one) => one !== undefined);
  // Any group may be chosen at run time then.
  if ([...types, ...selections].some(({ provider }) => provider)) return [];
  const asked = new Set([
    DEFAULT_GROUP,
    ...selections.flatMap(staticSteps).flat(),
    ...types.flatMap(({ sequence }) => sequence?.steps.flat() ?? []),
  ]);
  const idle = rules.filter(({ memberOf }) => ![...memberOf].some((group) => asked.has(group)));
  return [...new Map(idle.flatMap(({ groups, owner }) => groups.map((group) => [group, owner] as const)))].map(
    ([group, owner]) => {
      const nearest = nearestName(group, asked);
      return `No operation asks for the group "${group}", so its rules on ${owner} do not run.${nearest ? ` Did you mean "${nearest}"?` : ''}`;
    },
  );
}
