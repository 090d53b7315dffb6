// Resolves references that leave their object or may read a stored value. Forms have neither kind.
import { UNKNOWN_MEANING } from '../../core/meaning';
import type { OptionSpec } from '../../core/option';
import { receivesOf } from '../../core/rule';
import { ValidationMemo } from '../../core/validation-memo';
import { isLarge, memoKeyOf } from '../../values/large';
import { optionReader } from '../../values/options';
import { asInput, comparableColumn, meaningOfColumn } from '../../values/records';
import type { ReferringPlan } from '../plan/plan';
import type { Item } from '../run/outcome';
import type { Evaluate, Evaluation } from './evaluate';
import { atReferenced, follower, type Referenced } from './origins';
import { evaluateReferring, resolverOf, type OptionSource, type Resolver } from './references';

function optionValue(
  { value, meaning, source }: Referenced,
  isColumn: boolean,
  spec: OptionSpec,
  { rule, context }: ReferringPlan,
): unknown {
  if (value === null || value === undefined) return undefined;
  const receives = receivesOf(rule);
  if (!isColumn && source !== 'context') return optionReader(spec, meaning, receives)(value);
  // Context values are converted like stored columns, since they are often database rows too, such as a tenant's plan.
  const own = meaningOfColumn(meaning, context.meaning);
  const isCount = spec.type === 'int' || spec.type === 'number';
  if (own !== UNKNOWN_MEANING) {
    const isList = Array.isArray(value) && own.shape?.kind !== 'list';
    const read = (one: unknown): unknown => optionReader(spec, own, receives)(asInput(one, own));
    return isList ? value.map(read) : read(value);
  }
  if (isCount && typeof value === 'bigint') return Number(value);
  return optionReader(spec, own, receives)(isCount || receives === 'comparable' ? comparableColumn(value, own) : value);
}

const anywhere: OptionSource = (reference, spec, plan) => {
  const follow = follower(reference, plan.context.type);
  return (owner, run) => {
    const found = follow(owner, run);
    if (!found) return undefined;
    const { source, path, levels } = found;
    return {
      value: optionValue(found, reference.from === 'stored', spec, plan),
      isWithheld: source === 'record',
      blame(items, at): Item[] {
        if (source === 'client') return atReferenced(items(), path, levels, at);
        throw new TypeError(
          `${plan.rule.definition.name} cannot take the value that the ${source} has for "${reference.path}".`,
        );
      },
    };
  };
};

/** Reuses the resolved rule while the rows of a list refer to the same large value, so that it is planned only once. */
function sharedByRows(resolve: Resolver, { rule, context }: ReferringPlan): Resolver {
  const followers = [...rule.refs.values()].map((reference) => follower(reference, context.type));
  const latest = new ValidationMemo<{ found?: readonly unknown[]; evaluate?: Evaluate }>();
  return (owner, run) => {
    const referenced = followers.map((follow) => follow(owner, run));
    const large = referenced.find((one) => isLarge(one?.value));
    if (!large) return resolve(owner, run);
    const found = referenced.flatMap((one) => [memoKeyOf(one?.value), one?.meaning, one?.source, one?.levels]);
    const last = latest.get(run, large.meaning, memoKeyOf(large.value), () => ({}));
    if (!last.found?.every((part, index) => part === found[index]))
      Object.assign(last, { found, evaluate: resolve(owner, run) });
    return last.evaluate as Evaluate;
  };
}

export function evaluateAnyReferring(plan: ReferringPlan, evaluation: Evaluation): Evaluate {
  const leadsOut = [...plan.rule.refs.values()].some(({ from }) => from);
  const resolve = resolverOf(plan, evaluation, leadsOut || evaluation.planner.model.hasStored ? anywhere : undefined);
  return evaluateReferring(plan, evaluation, leadsOut ? sharedByRows(resolve, plan) : resolve);
}
