// Queries on plans, shared by the CLI, the code generator and the JSON Schema export.
import type { BoundRule } from '../core/definition';
import { everyRule } from '../core/rule';
import type { Advisory } from '../core/severity';
import type { StoredModel } from '../core/stored';
import { plansInside, withoutEmpty, type Plan, type RulePlan, type TypePlan } from '../engine/plan/plan';
import { Planner } from '../engine/plan/planner';
import type { SchemaReading } from '../graphql/read/read-schema';

/** The planner for a schema. With `keeps`, warnings and reports are planned only if it lists their severity. */
export function plannerOf({ model, options }: SchemaReading, keeps?: readonly Advisory[]): Planner {
  return new Planner(keeps ? model.withAdvisories(keeps) : model, { cascades: options.cascade !== 'explicit' });
}

/**
 * Flattens plans into those that must all pass, in any order. For an object: its passes over the fields, and its
 * provider.
 */
export function conjunctsOf(plans: readonly (Plan | undefined)[]): Plan[] {
  return withoutEmpty(plans).flatMap((plan) =>
    plan.kind === 'object' || plan.kind === 'stored' || plan.kind === 'together' || plan.kind === 'inOrder'
      ? conjunctsOf(plansInside(plan))
      : [plan],
  );
}

/** The `stored` declaration by which an object's plans load its record, if they load one. */
export function storedIn(plans: readonly (Plan | undefined)[]): StoredModel | undefined {
  const inner = plans.map((plan) => (plan?.kind === 'object' ? plan.inner : plan));
  return inner.find((plan) => plan?.kind === 'stored')?.type.stored;
}

/** The plans of one field, or without a field those of the whole object. */
export function plansOfField(ofObject: readonly Plan[], field: object | undefined): Plan[] {
  return conjunctsOf(ofObject)
    .flatMap((plan) => (plan.kind === 'fields' ? plan.parts : []))
    .flatMap((part) => (part.field === field ? [part.plan] : []));
}

/** These plans and all nested ones, without entering other types. */
export function everyPlan(plans: readonly Plan[]): Plan[] {
  return plans.flatMap((plan) => [plan, ...everyPlan(plansInside(plan))]);
}

export function rulePlansIn(plans: readonly Plan[]): RulePlan[] {
  return everyPlan(plans).filter((plan) => plan.kind === 'rule');
}

/** The type that a plan leads into, if that is known before a value is at hand. */
export function targetOf(plan: Plan, planner: Planner): TypePlan | undefined {
  if (plan.kind === 'nested') return plan.target;
  return plan.kind === 'untyped' && plan.declaredType
    ? planner.typePlan(plan.declaredType, plan.groups, plan.bail)
    : undefined;
}

/** A declared rule that runs. */
export interface RunningRule {
  readonly rule: BoundRule;
  /** The plans from the rule down to its own test. Empty for a compound constraint, which has no test of its own. */
  readonly chain: readonly Plan[];
}

function chainOf(plan: Plan | undefined, rule: BoundRule): Plan[] | undefined {
  if (!plan || plan.kind === 'rule') return undefined;
  if (plan.kind !== 'referring' && !('inner' in plan)) return 'rule' in plan && plan.rule === rule ? [plan] : undefined;
  const rest = chainOf(plansInside(plan)[0], rule);
  return rest && [plan, ...rest];
}

/** Those of the declared rules that the plans run, as a whole or in part. */
export function runningRules(declared: readonly BoundRule[], plans: readonly Plan[]): RunningRule[] {
  // Keyed by the declared rule, because merging several `valid` rules makes a copy of the bound one.
  const planned = new Map(rulePlansIn(plans).map((plan) => [plan.rule.declared, plan]));
  return declared
    .filter((rule) => everyRule([rule]).some((one) => planned.has(one.declared)))
    .map((rule) => ({ rule, chain: chainOf(planned.get(rule.declared)?.inner, rule) ?? [] }));
}

export function judgesElements({ chain }: RunningRule): boolean {
  return chain.some(({ kind }) => kind === 'elements');
}
