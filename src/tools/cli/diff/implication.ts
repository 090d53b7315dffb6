import { isRequiredMember } from '../../../constraints/composite/collection';
import type { BoundRule } from '../../../core/definition';
import { timeOf } from '../../../values/time';
import { alongside, type Demand } from './demands';
import { fingerprint } from './fingerprint';
import { covers, limitsOf, ORDERINGS } from './limits';
import { refusedBy } from './presence';

/** Whether all that passes the one passes the other. Undefined if that cannot be decided. */
type Answer = boolean | undefined;

const ALLOWED_LISTS = ['choices', 'protocols', 'versions', 'countries', 'schemes', 'formats', 'type'];

const every = (answers: readonly Answer[]): Answer =>
  answers.includes(false) ? false : answers.includes(undefined) ? undefined : true;
const some = (answers: readonly Answer[]): Answer =>
  answers.includes(true) || (answers.includes(undefined) ? undefined : false);

function optionLoosens(rule: BoundRule, name: string, old: unknown, next: unknown): Answer {
  if (fingerprint(old) === fingerprint(next)) return true;
  if (name.startsWith('allow') && typeof next === 'boolean') return next;
  if (name.startsWith('require') && typeof next === 'boolean') return !next;
  const side = name === 'value' ? ORDERINGS[rule.definition.name]?.side : { min: 1, max: -1 }[name.slice(0, 3)];
  if (side !== undefined) {
    if (next === undefined || old === undefined) return next === undefined;
    const room = typeof old === 'number' && typeof next === 'number' ? old - next : timeOf(old) - timeOf(next);
    return Number.isNaN(room) ? undefined : room * side >= 0;
  }
  if (!ALLOWED_LISTS.includes(name) || !Array.isArray(old) || !Array.isArray(next)) return undefined;
  const [fewer, more] = (rule.options.match === false ? [next, old] : [old, next]) as [unknown[], unknown[]];
  const allowed = new Set(more.map(fingerprint));
  return fewer.every((one) => allowed.has(fingerprint(one)));
}

function optionsImply({ options: old }: BoundRule, next: BoundRule): Answer {
  const answers = Object.entries(next.options).map(([name, value]) => optionLoosens(next, name, old[name], value));
  // An option that is not understood may change what the others mean.
  return answers.includes(undefined) ? undefined : every(answers);
}

function collectionImplies(old: Demand, next: Demand): Answer {
  const requires = ({ rule: { options } }: Demand, key: string): boolean => {
    const rules = (options.fields as Map<string, BoundRule[]>).get(key);
    return rules !== undefined && isRequiredMember(rules, options.allowMissingFields === true);
  };
  const wasOpen = old.rule.options.allowExtraFields === true;
  const keepsKeys = !wasOpen && [...old.branches.keys()].every((key) => next.branches.has(key));
  return every([
    next.rule.options.allowExtraFields === true || keepsKeys,
    ...[...next.branches].flatMap(([key, demands]) => [
      !requires(next, key) || requires(old, key),
      (!wasOpen && !old.branches.has(key)) || impliesAll(old.branches.get(key) ?? [], demands),
    ]),
  ]);
}

function switchImplies(old: Demand, next: Demand): Answer {
  const [before, after] = [old, next].map(({ rule: { options } }) => fingerprint([options.field, options.registry]));
  const { registry } = next.rule.options;
  const hidesRegistered = registry && [...next.branches.keys()].some((name) => !old.branches.has(name));
  if (before !== after || hidesRegistered) return undefined;
  return every(
    [...old.branches].map(([name, demands]) => {
      const now = next.branches.get(name);
      return now ? impliesAll(demands, now) : registry ? undefined : false;
    }),
  );
}

function impliesAlternative(old: readonly Demand[], { branches }: Demand): Answer {
  return some([...branches.values()].map((alternative) => impliesAll(old, alternative)));
}

/** For two rules of one name. */
function ruleImplies(old: Demand, next: Demand): Answer {
  if (!old.kind || !next.kind || fingerprint(old.rule.refs) !== fingerprint(next.rule.refs)) return undefined;
  if (next.kind === 'collection') return collectionImplies(old, next);
  if (next.kind === 'switchOn') return switchImplies(old, next);
  if (next.kind === 'atLeastOneOf')
    return every([...old.branches.values()].map((one) => impliesAlternative(one, next)));
  return optionsImply(old.rule, next.rule);
}

function impliesAll(old: readonly Demand[], next: readonly Demand[]): Answer {
  return every(next.map((demand) => implies(old, demand)));
}

/** Whether the old demands together imply the new one. False also where none of them is of its kind. */
export function implies(demands: readonly Demand[], next: Demand): Answer {
  const old = alongside(demands, next);
  if (old.some(({ key }) => key === next.key)) return true;
  const refused = refusedBy(next);
  if (refused) return refused.every((value) => old.some((one) => refusedBy(one)?.includes(value)));
  const limits = limitsOf(next);
  const former = old.flatMap((one) => limitsOf(one) ?? []).filter(({ measure }) => measure === limits?.[0]?.measure);
  if (limits && former.length > 0) return limits.every((limit) => former.some((one) => covers(one, limit)));
  const namesakes = old.filter(({ rule }) => rule.definition.name === next.rule.definition.name);
  return some([
    next.kind === 'atLeastOneOf' && impliesAlternative(demands, next),
    ...namesakes.map((one) => ruleImplies(one, next)),
  ]);
}
