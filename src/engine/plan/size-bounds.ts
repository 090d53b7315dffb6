// Finds the plans in which an oversized value could reach a lookup, a callback or the rules of other elements.
import type { BoundRule } from '../../core/definition';
import type { FieldModel, Model } from '../../core/model';
import { boundsSize } from '../../core/oversize';
import { everyRule, hasCascade, hasCondition, isDeferred, optionsOfType } from '../../core/rule';
import { innermostShape } from '../../core/shape';
import { sharedReadsOf, surroundingsOf, type ExpressionRead } from './expression-reads';
import { plansInside, type CheckPlan, type Plan, type TogetherPlan } from './plan';
import { reachesElements } from './type-tests';

export function callsLookupOrCallback(rule: BoundRule): boolean {
  return (
    isDeferred(rule) || (['callback', 'method', 'schema'] as const).some((type) => optionsOfType(rule, type).length > 0)
  );
}

export function mayCallLookupOrCallback(start: Plan): boolean {
  const reached = new Set([start]);
  for (const plan of reached) {
    if (plan.kind === 'stored') return true;
    // These plans lead to rules that are known only at run time.
    if (plan.kind === 'provided' || plan.kind === 'untyped' || (plan.kind === 'switch' && plan.registry)) return true;
    if (plan.kind === 'check' && (callsLookupOrCallback(plan.rule) || plan.rule.definition.hasForeignCheck))
      return true;
    if (plan.kind === 'nested' && plan.target.plan) reached.add(plan.target.plan);
    for (const inner of plansInside(plan)) reached.add(inner);
  }
  return false;
}

export interface SizeBound {
  /** 0 for a bound on the plan's own value, 1 for one on its elements, and so on. */
  readonly level: number;
  /** A `length` up to which a text or a list is surely within the bound. */
  readonly safeLength: number;
}

function safeLengthOf({ shortcut, rule, context }: CheckPlan): number {
  if (shortcut && 'maxLength' in shortcut) return Math.floor(shortcut.maxLength);
  return typeof rule.options.max === 'number' && !context.meaning.read ? rule.options.max : -1;
}

export function sizeBoundsIn(plan: Plan, level = 0): SizeBound[] {
  if (plan.kind === 'check') return boundsSize(plan.rule) ? [{ level, safeLength: safeLengthOf(plan) }] : [];
  if (['collection', 'fields', 'alternatives', 'advisory'].includes(plan.kind)) return [];
  return plansInside(plan).flatMap((inner) => sizeBoundsIn(inner, plan.kind === 'elements' ? level + 1 : level));
}

/** Whether one of the plans bounds the size of a value, and another hands it or its parts to a lookup or a callback. */
export function needsSizeGuard({ plans }: TogetherPlan): boolean {
  const bounding = plans.filter((plan) => sizeBoundsIn(plan).length > 0);
  return bounding.some((one) => plans.some((other) => other !== one && mayCallLookupOrCallback(other)));
}

interface BoundedReads {
  /** The names of the fields that bound their size, in any type. */
  readonly boundedNames: ReadonlySet<unknown>;
  /** The paths from `parent` and `args`, in any rule, that contain one of `boundedNames`. */
  readonly fromNestedInputs: readonly ExpressionRead[];
}

const readsByModel = /* @__PURE__ */ new WeakMap<Model, BoundedReads>();

function through(names: ReadonlySet<unknown>, reads: readonly ExpressionRead[]): ExpressionRead[] {
  return reads.filter(({ path }) => path.some((key) => names.has(key)));
}

function boundedReadsIn(model: Model): BoundedReads {
  let known = readsByModel.get(model);
  if (!known) {
    const conditions = model.allTypes.flatMap(({ allRules }) => allRules.filter(hasCondition));
    const fields = conditions.length > 0 ? model.allTypes.flatMap((type) => type.fields) : [];
    const boundedNames = new Set(
      fields.filter(({ rules }) => everyRule(rules).some(boundsSize)).map(({ name }) => name),
    );
    known = { boundedNames, fromNestedInputs: through(boundedNames, conditions.flatMap(surroundingsOf)) };
    readsByModel.set(model, known);
  }
  return known;
}

/** What the rule may read again for each element of a list, and may find oversized. */
export function boundedReadsOf(rule: BoundRule, isOnElements: boolean, model: Model): ExpressionRead[] {
  return hasCondition(rule) ? through(boundedReadsIn(model).boundedNames, sharedReadsOf(rule, isOnElements)) : [];
}

/** The siblings through which the rules on the field's elements, or in its nested inputs, may read an oversized value. */
export function boundedSiblingsReadBy(field: FieldModel, siblings: readonly FieldModel[], model: Model): FieldModel[] {
  const { boundedNames, fromNestedInputs } = boundedReadsIn(model);
  if (boundedNames.size === 0) return [];
  const { rules, shape } = field;
  const onElements = everyRule(rules.filter((rule) => rule.children.length > 0 || reachesElements(rule, shape)));
  const leadsToObjects = shape ? innermostShape(shape).kind === 'object' : hasCascade(rules);
  const reads = [
    ...onElements.flatMap((rule) => boundedReadsOf(rule, true, model)),
    ...(leadsToObjects ? fromNestedInputs : []),
  ];
  return siblings.filter((sibling) => sibling !== field && reads.some(({ path }) => path.includes(sibling.name)));
}
