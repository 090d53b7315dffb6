import type { BoundRule } from '../../../core/definition';
import { describeRule, listGroups } from '../../../core/describe';
import { everyRule } from '../../../core/rule';
import type { Answer } from './answer';
import { both, type Note, type Pair } from './change';
import { alongside, identityOf, type Demand } from './demands';
import { fingerprint } from './fingerprint';
import { limitsOf } from './limits';
import { refusedBy } from './presence';

export function inWords(rule: BoundRule): string {
  return `${rule.definition.name} (${describeRule(rule, rule.groups).replace(/\.$/, '')})`;
}

/** A new rule is reported as a change of an old one if both are in the same family. */
function familyOf(demand: Demand): string {
  if (refusedBy(demand)) return 'presence';
  return limitsOf(demand)?.limits[0]?.measure === 'value' ? 'range' : demand.rule.definition.name;
}

function became(old: Demand, next: Demand): string {
  // A rule's own description would hide what has changed.
  const [before, after] = both([old.rule, next.rule], (rule) => inWords({ ...rule, description: undefined }));
  if (before === after && old.reading !== next.reading) return `${after} now reads the value in another way.`;
  if (before === after && old.skips !== next.skips)
    return `${after} ${next.skips === 'nothing' ? 'now judges' : 'no longer judges'} an absent value.`;
  if (old.guards.join() === next.guards.join())
    return before === after ? `The options or the code of ${after} changed.` : `${before} became ${after}.`;
  const condition = next.guards.length > 0 ? 'under a new condition' : 'without its condition';
  return before === after ? `${after} now runs ${condition}.` : `${before} became ${after}, ${condition}.`;
}

export function isAmong(rule: BoundRule, rules: readonly BoundRule[]): boolean {
  return everyRule(rules).some((one) => fingerprint(one) === fingerprint(rule));
}

/** Compares what runs for one value. `declared` also has the rules that do not run. */
export function compareDemands(
  [old, next]: Pair<Demand[]>,
  declared: Pair<readonly BoundRule[]>,
  advisories: Pair<readonly BoundRule[]>,
  isImplied: (demand: Demand) => Answer,
  note: Note,
): void {
  const kept = new Set(next.map(identityOf));
  const replaced = old.filter((one) => !kept.has(identityOf(one)));
  const told = new Set<Demand>();
  for (const demand of next) {
    const { rule } = demand;
    const same = old.find((one) => identityOf(one) === identityOf(demand));
    if (same) {
      if (same.rule.code !== rule.code)
        note('review', `The code of ${rule.definition.name}'s violations changed.`, rule);
      if (fingerprint(same.rule.message) !== fingerprint(rule.message))
        note('safe', `The message of ${rule.definition.name} changed.`, rule);
      continue;
    }
    const answer = isImplied(demand);
    const related = replaced.filter((one) => one.place === demand.place && familyOf(one) === familyOf(demand));
    const [direct] = alongside(related, demand);
    const former = direct ?? related[0];
    for (const one of direct ? alongside(related, demand) : related) told.add(one);
    if (former) {
      const isUndecided = direct ? answer === undefined : demand.guards.length > 0;
      note(answer === true ? 'safe' : isUndecided ? 'review' : 'breaking', became(former, demand), rule);
    } else if (answer === true) note('safe', `${inWords(rule)} is new, and asks for nothing more.`, rule);
    else if (isAmong(rule, advisories[0])) note('breaking', `${inWords(rule)} is an error now.`, rule);
    else if (isAmong(rule, declared[0]))
      note('breaking', `${inWords(rule)}, in ${listGroups(rule.groups)}, now runs where it did not.`, rule);
    else note('breaking', `${inWords(rule)} is new.`, rule);
  }
  for (const { rule } of replaced.filter((one) => !told.has(one))) {
    const gone = isAmong(rule, advisories[1]) ? 'is no longer an error' : 'was removed';
    note('safe', `${inWords(rule)} ${isAmong(rule, declared[1]) ? 'no longer runs here' : gone}.`);
  }
}
