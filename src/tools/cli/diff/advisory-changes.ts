// Changes to warnings and reports, which are all safe because they refuse nothing. `walk.ts` compares the errors.
import type { BoundRule } from '../../../core/definition';
import { coordinateOf, type Model } from '../../../core/model';
import { both, type Change, type Pair } from './change';
import { fingerprint } from './fingerprint';
import { inWords, isAmong } from './rule-changes';

function rulesByCoordinate({ allTypes }: Model): [string, readonly BoundRule[]][] {
  return allTypes.flatMap((type) => [
    [type.name, type.rules] as [string, readonly BoundRule[]],
    ...type.fields.map(({ name, rules }): [string, readonly BoundRule[]] => [coordinateOf(type.name, name), rules]),
  ]);
}

function outermostAdvisories(rules: readonly BoundRule[]): BoundRule[] {
  return rules.flatMap((rule) => (rule.severity ? rule : outermostAdvisories(rule.children)));
}

export function advisoriesIn(model: Model): Map<string, BoundRule[]> {
  const all = model.advisories.size > 0 ? rulesByCoordinate(model) : [];
  return new Map(all.map(([coordinate, rules]) => [coordinate, outermostAdvisories(rules)]));
}

export function advisoryChanges(models: Pair<Model>): Change[] {
  if (models.every(({ advisories }) => advisories.size === 0)) return [];
  const oldRules = new Map(rulesByCoordinate(models[0]));
  return rulesByCoordinate(models[1]).flatMap(([coordinate, rules]) => {
    const declared = [oldRules.get(coordinate) ?? [], rules] as const;
    const [old, next] = both(declared, outermostAdvisories);
    const change = (rule: BoundRule, text: string, source?: Change['source']): Change[] => [
      { severity: 'safe', coordinate, message: `${inWords(rule)} ${text}.`, source },
    ];
    return [
      ...next.flatMap((rule) => {
        const alike = old.filter((one) => fingerprint(one) === fingerprint(rule));
        if (!isAmong(rule, declared[0])) return change(rule, 'is new', rule.declared.source);
        const hasChanged = alike.length > 0 && alike.every(({ severity }) => severity !== rule.severity);
        return hasChanged ? change(rule, `was a ${alike[0]?.severity}`, rule.declared.source) : [];
      }),
      ...old.flatMap((rule) => (isAmong(rule, declared[1]) ? [] : change(rule, 'was removed'))),
    ];
  });
}
