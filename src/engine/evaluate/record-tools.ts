// Exposes the stored record as `tools.stored` to users' checks in a type with `stored`.
import type { CheckTools } from '../../core/check';
import { optionsOfType } from '../../core/rule';
import type { CheckPlan } from '../plan/plan';
import { callsUserCode } from '../plan/rule-reads';
import type { Owner } from '../run/owner';
import { callerOf } from './check';
import type { CheckCaller } from './deferred-check';
import type { Evaluation } from './evaluate';
import { schemaCallOnUpdate } from './schema-on-update';

function toolsWithRecord(tools: CheckTools, { update }: Owner): CheckTools {
  const stored = (): unknown => {
    if (update) return update.record;
    throw new Error(
      'A check on the key runs before the record is loaded. To read `stored`, move it to the whole type.',
    );
  };
  return new Proxy(tools, { get: (own, name): unknown => (name === 'stored' ? stored() : Reflect.get(own, name)) });
}

export function getsRecord({ rule, context }: CheckPlan): boolean {
  return context.type?.stored !== undefined && (rule.definition.readsRecord ?? callsUserCode(rule));
}

export function callerWithRecord(plan: CheckPlan, evaluation: Evaluation): CheckCaller {
  const caller = callerOf(plan, evaluation);
  if (!getsRecord(plan) || plan.rule.definition.readsRecord) return caller;
  if (!plan.context.field && optionsOfType(plan.rule, 'schema').length > 0)
    return { ...caller, call: schemaCallOnUpdate(caller.call, plan, evaluation.planner.model) };
  return { ...caller, call: (value, owner, tools) => caller.call(value, owner, toolsWithRecord(tools, owner)) };
}
