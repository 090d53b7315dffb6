import type { BoundRule } from '../../../core/definition';
import { ANY } from '../../../core/value-type';
import type { CheckPlan, CollectionPlan } from '../../../engine/plan/plan';
import { preparedFor } from '../../../engine/plan/prepare';
import { onlyWordsTypes } from '../../../engine/plan/type-tests';
import { valueOfConstant } from '../../../values/constants';
import { Members } from '../../../values/membership';
import { constantFor } from '../../../values/read';
import { every, some, type Answer } from './answer';
import { both, type Pair } from './change';
import { alongside, isDeclared, type Demand } from './demands';
import { fingerprint } from './fingerprint';
import { limitsImply, limitsOf } from './limits';
import { refusedBy } from './presence';

const ALLOWED_LISTS = ['protocols', 'versions', 'countries', 'schemes', 'formats', 'type'];

/** Whether the new rule allows all the values that the old one did, for rules that list allowed or refused values. */
function valuesLoosen(old: BoundRule, { rule, meaning }: Demand): Answer {
  const [before, after] = [old, rule].map(({ definition, options }) => definition.comparesWith?.(options));
  if (!before?.values.length || !after?.values.length) return undefined;
  const [fewer, more] = after.refuses ? [after.values, before.values] : [before.values, after.values];
  const members = new Members(more.map((one) => constantFor(one, meaning)));
  return fewer.every((one) => members.has(valueOfConstant(one, meaning)));
}

function optionLoosens(name: string, former: BoundRule, demand: Demand): Answer {
  const [old, next] = [former.options[name], demand.rule.options[name]];
  if (fingerprint(old) === fingerprint(next)) return true;
  if (demand.kind === 'unique' && name.startsWith('ignore')) return next === (name === 'ignoreNull');
  if (name === 'where' && (old === undefined || next === undefined)) return next === undefined;
  if (name.startsWith('allow') && typeof next === 'boolean') return next;
  if (name.startsWith('require') && typeof next === 'boolean') return !next;
  if (name === 'choices' || demand.kind === 'equalTo' || demand.kind === 'notEqualTo')
    return valuesLoosen(former, demand);
  const side = { min: 1, max: -1 }[name.slice(0, 3)];
  if (side !== undefined) {
    if (next === undefined || old === undefined) return next === undefined;
    return typeof old === 'number' && typeof next === 'number' ? (old - next) * side >= 0 : undefined;
  }
  if (!ALLOWED_LISTS.includes(name) || !Array.isArray(old) || !Array.isArray(next)) return undefined;
  return old.every((one) => next.includes(one));
}

/** `decimal` prepares its options as the most digits before and after the point. */
function digitsLoosen(...demands: Pair<Demand>): boolean {
  const [old, next] = both(demands, ({ plan }) => preparedFor(plan as CheckPlan) as { digits: number; scale: number });
  return next.digits >= old.digits && next.scale >= old.scale;
}

function optionsImply(old: Demand, next: Demand): Answer {
  const scales = [old, next].map((one) => limitsOf(one)?.scale);
  if (old.reading !== next.reading || (scales[0] && scales[1] && scales[0] !== scales[1])) return undefined;
  if (old.skips !== next.skips && next.skips === 'nothing') return undefined;
  if (next.kind === 'decimal') return digitsLoosen(old, next);
  const answers = Object.keys(next.rule.options).map((name) => optionLoosens(name, old.rule, next));
  // An option that is not understood may change what the others mean.
  return answers.includes(undefined) ? undefined : every(answers);
}

function collectionImplies(old: Demand, next: Demand): Answer {
  const [before, after] = [old.plan, next.plan] as [CollectionPlan, CollectionPlan];
  const wasOpen = before.allowsExtraFields;
  const keepsKeys = !wasOpen && [...old.branches.keys()].every((key) => next.branches.has(key));
  return every([
    after.allowsExtraFields || keepsKeys,
    ...[...next.branches].flatMap(([key, demands]) => [
      !after.members.get(key)?.isRequired || before.members.get(key)?.isRequired === true,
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

/** Whether the old rule implies the new one, for two rules of the same constraint. */
function ruleImplies(old: Demand, next: Demand): Answer {
  if (!old.kind || !next.kind || fingerprint(old.rule.refs) !== fingerprint(next.rule.refs)) return undefined;
  if (next.kind === 'collection') return collectionImplies(old, next);
  if (next.kind === 'switchOn') return switchImplies(old, next);
  if (next.kind === 'atLeastOneOf')
    return every([...old.branches.values()].map((one) => impliesAlternative(one, next)));
  return optionsImply(old, next);
}

function impliesAll(old: readonly Demand[], next: readonly Demand[]): Answer {
  return every(next.map((demand) => implies(old, demand)));
}

/** Whether the old demands together imply the new one. False also where none of them is of its kind. */
export function implies(demands: readonly Demand[], next: Demand): Answer {
  const old = alongside(demands, next);
  if (old.some(({ key }) => key === next.key)) return true;
  if (next.types) return (old.reduce((types, one) => types & (one.types ?? ANY), ANY) & ~next.types) === 0;
  if (!isDeclared(next)) return undefined;
  if (onlyWordsTypes(next.rule)) return true;
  const refused = refusedBy(next);
  if (refused) return refused.every((value) => old.some((one) => refusedBy(one)?.includes(value)));
  const limits = limitsOf(next);
  const former = old.flatMap((one) => limitsOf(one) ?? []).filter(({ axis }) => axis === limits?.axis);
  if (limits && former.length > 0) return limitsImply(former, limits, next);
  const namesakes = old.filter((one) => isDeclared(one) && one.rule.definition.name === next.rule.definition.name);
  return some([
    next.kind === 'atLeastOneOf' && impliesAlternative(demands, next),
    ...namesakes.map((one) => ruleImplies(one, next)),
  ]);
}
