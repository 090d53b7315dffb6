import type { BoundRule } from '../../core/definition';
import { describeRule } from '../../core/describe';
import { coordinateOf, type FieldModel, type Model, type TypeModel } from '../../core/model';
import { printPath } from '../../core/path';
import type { SourceLocation } from '../../core/problem';
import { everyRule, isDeferred } from '../../core/rule';
import type { Advisory } from '../../core/severity';
import { printShape } from '../../core/shape';
import type { StoredOptions } from '../../core/stored';
import { skippingRulesOf } from '../../engine/passes/skippable';
import { withoutEmpty, type OnUpdatePlan, type Part, type Plan, type SwitchPlan } from '../../engine/plan/plan';
import type { Planner } from '../../engine/plan/planner';
import type { GroupScope } from '../../engine/plan/scope';
import { needsSizeGuard, sizeBoundsIn } from '../../engine/plan/size-bounds';
import { namedGroups } from '../../engine/plan/survey';
import { planTransforms } from '../../engine/plan/transforms';
import {
  conjunctsOf,
  everyPlan,
  judgesElements,
  rulePlansIn,
  runningRules,
  storedIn,
  targetOf,
  type RunningRule,
} from '../read-plan';
import { providerName } from './provider-name';

export interface ExplainedRule {
  readonly constraint: string;
  readonly description: string;
  /** Absent for an error. */
  readonly severity?: Advisory;
  readonly groups: readonly string[];
  readonly notes: readonly string[];
  readonly declaredOn: string;
  readonly source: SourceLocation | undefined;
}

export interface ExplainedField {
  readonly coordinate: string;
  readonly type: string | undefined;
  readonly rules: readonly ExplainedRule[];
  readonly nested: readonly ExplainedPass[];
  /** The nested type, if it is explained earlier in the same groups. */
  readonly asAbove: string | undefined;
}

/** One run over an object's rules. Under a provider, `groups` are all that it could choose. */
export interface ExplainedPass extends Pick<GroupScope, 'groups' | 'bail' | 'step'> {
  readonly provider?: string;
  /** On the first pass over an object with `stored`, whose record is loaded before it. */
  readonly stored?: StoredOptions;
  readonly rules: readonly ExplainedRule[];
  readonly fields: readonly ExplainedField[];
}

interface Pass {
  readonly scope: GroupScope;
  readonly provider?: string;
  readonly parts: readonly Pick<Part, 'field' | 'plan'>[];
}

interface RegisteredCase {
  readonly note: string;
  readonly rules: readonly BoundRule[];
  readonly plans: readonly Plan[];
}

function runsInTurn(rule: BoundRule): boolean {
  return everyRule([rule]).some(
    ({ definition, children }) => definition.name === 'sequentially' && children.length > 1,
  );
}

/** For a `max` that keeps an oversized value from the lookups and callbacks on it, and in it. */
function sizeNotes({ rule }: RunningRule, plans: readonly Plan[]): string[] {
  const guarded = everyPlan(plans).filter((plan) => plan.kind === 'together' && needsSizeGuard(plan));
  const isGuard = rulePlansIn(guarded).some(
    (plan) => plan.rule.declared === rule.declared && sizeBoundsIn(plan).length > 0,
  );
  return isGuard ? ['above its max, nothing in the value reaches a lookup or a callback'] : [];
}

/** A deferred check waits only for synchronous rules. Under `bail`, the order of the list says the rest. */
function deferralNotes({ rule, chain }: RunningRule, field: FieldModel | undefined): string[] {
  const deferred = everyRule([rule]).filter(isDeferred);
  if (deferred.length === 0) return [];
  const subject = deferred.includes(rule)
    ? ''
    : `its ${[...new Set(deferred.map(({ definition }) => definition.name))].join(' and ')} `;
  const check = chain.find((plan) => plan.kind === 'check');
  const checked = field ? 'value' : 'object';
  if (runsInTurn(rule)) return [`${subject}only if the synchronous rules outside the sequence on this ${checked} pass`];
  if (!check) return [`${subject}only if the synchronous rules on this ${checked} pass`];
  if (check.context.scope.bail) return ['once the rules above it pass'];
  const awaited = field ? 'this value' : check.deferredUntil === 'value' ? 'the fields that it names' : 'this object';
  return [`once the synchronous rules on ${awaited} pass, without waiting for other async rules`];
}

function updateNote({ runs, field, siblings, outer, readsAll, type }: OnUpdatePlan): string {
  if (runs === 'beforeLoad') return 'before the record is loaded';
  if (runs === 'always') return 'on every update';
  const own = field && !field.isGetter ? [field.name] : [];
  const others = [...siblings, ...outer.map(({ from, path }) => printPath([from, ...path]))];
  const read = readsAll ? ['any field'] : [...own, ...others];
  return `if ${read.join(' or ')} ${runs === 'ifAffected' && type.stored?.allowUnchanged ? 'changes' : 'is sent'}`;
}

function explainRule(running: RunningRule, field: FieldModel | undefined, ...notes: string[]): ExplainedRule {
  const { rule, chain } = running;
  const awaited = chain.flatMap((plan) => (plan.kind === 'afterSiblings' ? plan.paths : []));
  return {
    constraint: rule.definition.name,
    description: describeRule(rule, rule.groups),
    ...(rule.severity && { severity: rule.severity }),
    groups: rule.groups,
    notes: [
      ...notes,
      ...chain.flatMap((plan) => (plan.kind === 'onUpdate' ? updateNote(plan) : [])),
      ...(chain.some(({ kind }) => kind === 'withRecords') ? ['once the records inside are loaded'] : []),
      ...(judgesElements(running) ? ['on each element'] : []),
      ...awaited.map((path) => `once ${printPath(path)} is valid`),
      ...(runsInTurn(rule) ? ['in turn, up to the first that fails'] : []),
      ...deferralNotes(running, field),
    ],
    declaredOn: coordinateOf(rule.owner, field?.name),
    source: rule.declared.source,
  };
}

function explainSkipping(field: FieldModel): ExplainedRule[] {
  return skippingRulesOf(field).flatMap((rules, level) =>
    rules.map((rule) => ({
      ...explainRule({ rule, chain: [] }, field),
      groups: [],
      notes: [...(level > 0 ? ['on each inner list'] : []), 'then the rules run again on what is left'],
    })),
  );
}

/** The fields that are changed before any rule runs: those of the type, then those of the types that it holds. */
export function explainTransforms(model: Model, root: TypeModel, only?: string): ExplainedField[] {
  const transformsOf = planTransforms(model);
  const pending = transformsOf(root)
    .filter(({ field }) => only === undefined || field.name === only)
    .map((one) => ({ ...one, owner: root }));
  const seen = new Set(only === undefined ? [root] : []);
  for (const { nested } of pending)
    for (const { type } of nested)
      if (type && !seen.has(type) && seen.add(type))
        pending.push(...transformsOf(type).map((one) => ({ ...one, owner: type })));
  return pending
    .filter(({ own }) => own.length > 0)
    .map(({ owner, field, own }) => ({
      coordinate: coordinateOf(owner.name, field.name),
      type: field.shape && printShape(field.shape),
      rules: own.map((rule) => ({ ...explainRule({ rule, chain: [] }, field), groups: [], notes: ['in every group'] })),
      nested: [],
      asAbove: undefined,
    }));
}

/** Under `bail`, the planner puts lookups last. */
function inRunOrder(rules: readonly RunningRule[], plans: readonly Plan[]): RunningRule[] {
  const planned = rulePlansIn(plans).map(({ rule }) => rule.declared);
  const position = ({ rule }: RunningRule): number =>
    planned.findIndex((one) => everyRule([rule]).some(({ declared }) => declared === one));
  return [...rules].sort((one, other) => position(one) - position(other));
}

function choosesOwnGroups({ plan }: Part): boolean {
  return plan.kind === 'provided' || (plan.kind === 'inOrder' && plan.scopes !== undefined);
}

/** Explains each type once for each set of groups, so cycles end. */
export class Explainer {
  /** By type and groups, whether there was anything to explain. True while the type is still being explained. */
  private readonly explained = new Map<string, boolean>();

  constructor(private readonly planner: Planner) {}

  /** Explains a type's passes. `only` limits them to one field or argument. */
  passes(type: TypeModel, plan: Plan | undefined, only?: string): ExplainedPass[] {
    const passes = this.passesWithRules(type, plan, only);
    const stored = storedIn([plan]);
    if (!stored) return passes;
    const [first = { groups: [], bail: false, rules: [], fields: [] }, ...later] = passes;
    const { lookup, key, allowUnchanged } = stored;
    return [{ ...first, stored: { lookup, key: key.path, allowUnchanged } }, ...later];
  }

  private passesWithRules(type: TypeModel, plan: Plan | undefined, only: string | undefined): ExplainedPass[] {
    return this.passesOf(plan)
      .map(({ scope: { groups, bail, step }, provider, parts: all }) => {
        const parts = all.filter(({ field }) => only === undefined || field?.name === only);
        const onObject = parts.flatMap((part) => (part.field ? [] : [part.plan]));
        const fields = parts
          .flatMap((part) => (part.field ? [this.field(type, part.field, part.plan)] : []))
          .filter((field) => field.rules.length + field.nested.length > 0 || field.asAbove);
        return { groups, bail, step, provider, rules: this.rules(type.rules, onObject), fields };
      })
      .filter((pass) => pass.rules.length + pass.fields.length > 0);
  }

  /** The arguments that choose their own groups come last, each in passes of its own. */
  private passesOf(plan: Plan | undefined): Pass[] {
    const own: Pass[] = [];
    const shared = (outer: Plan | undefined, provider?: string): Pass[] =>
      conjunctsOf([outer]).flatMap((one) => {
        if (one.kind === 'provided') return shared(this.underEveryGroup(one), providerName(one));
        if (one.kind !== 'fields') return [];
        own.push(...one.parts.filter(choosesOwnGroups).flatMap((part) => this.ownPasses(part)));
        return [{ scope: one.scope, provider, parts: one.parts.filter((part) => !choosesOwnGroups(part)) }];
      });
    return shared(plan).concat(own);
  }

  private ownPasses({ field, plan }: Part): Pass[] {
    const provider = plan.kind === 'provided' ? providerName(plan) : undefined;
    const chosen = this.underEveryGroup(plan);
    if (chosen?.kind !== 'inOrder') return [];
    const { plans, scopes = [] } = chosen;
    return scopes.map((scope, index) => ({ scope, provider, parts: [{ field, plan: plans[index] as Plan }] }));
  }

  private underEveryGroup(plan: Plan): Plan | undefined {
    return plan.kind === 'provided' ? this.planner.steps(plan.choice, [namedGroups(this.planner.model)]) : plan;
  }

  /** The cases in a registry, which the description of their `switchOn` does not spell out. */
  private registeredCases(plans: readonly Plan[]): RegisteredCase[] {
    const casesOf = ({ rule, context, path, cases, registry = new Map() }: SwitchPlan): RegisteredCase[] =>
      [...registry]
        .filter(([name]) => !cases.has(name))
        .map(([name, declared]) => ({
          note: `if ${printPath(path)} is ${name}`,
          rules: rule.children.filter((child) => declared.includes(child.declared)),
          plans: withoutEmpty([this.planner.late(declared, rule, context)]),
        }));
    return everyPlan(plans)
      .flatMap((plan) => (plan.kind === 'switch' ? casesOf(plan) : []))
      .flatMap((one) => [one, ...this.registeredCases(one.plans)]);
  }

  private rules(declared: readonly BoundRule[], plans: readonly Plan[], field?: FieldModel): ExplainedRule[] {
    return [
      ...inRunOrder(runningRules(declared, plans), plans).map((running) =>
        explainRule(running, field, ...sizeNotes(running, plans)),
      ),
      ...this.registeredCases(plans).flatMap((one) =>
        runningRules(one.rules, one.plans).map((running) => explainRule(running, field, one.note)),
      ),
    ];
  }

  private field(owner: TypeModel, field: FieldModel, plan: Plan): ExplainedField {
    let asAbove: string | undefined;
    const reached = everyPlan([plan, ...this.registeredCases([plan]).flatMap(({ plans }) => plans)]);
    const nested = reached.flatMap((one) => {
      const target = targetOf(one, this.planner);
      if (!target) return [];
      const key = JSON.stringify([target.type.name, target.groups]);
      if (this.explained.get(key)) asAbove = target.type.name;
      if (this.explained.has(key)) return [];
      this.explained.set(key, true);
      const passes = this.passes(target.type, target.plan);
      this.explained.set(key, passes.length > 0);
      return passes;
    });
    return {
      coordinate: coordinateOf(owner.name, field.name),
      type: field.shape && printShape(field.shape),
      rules: [...this.rules(field.rules, [plan], field), ...explainSkipping(field)],
      nested,
      asAbove,
    };
  }
}
