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
    // These lead to rules that are planned only when a value is at hand.
    if (plan.kind === 'provided' || plan.kind === 'untyped' || (plan.kind === 'switch' && plan.registry)) return true;
    if (plan.kind === 'check' && (callsLookupOrCallback(plan.rule) || plan.rule.definition.hasForeignCheck))
      return true;
    if (plan.kind === 'nested' && plan.target.plan) reached.add(plan.target.plan);
    for (const inner of plansInside(plan)) reached.add(inner);
  }
  return false;
}

/** The checks that bound the size of the plan's own value, and not that of its parts. */
export function sizeBoundsIn(plan: Plan): CheckPlan[] {
  if (plan.kind === 'check') return boundsSize(plan.rule) ? [plan] : [];
  const leavesValue = ['elements', 'collection', 'fields', 'alternatives'].includes(plan.kind);
  return leavesValue ? [] : plansInside(plan).flatMap(sizeBoundsIn);
}

/** Whether the plan bounds the size of a value, and also hands it or its parts to a lookup or a callback. */
export function needsSizeGuard(plan: TogetherPlan): boolean {
  return sizeBoundsIn(plan).length > 0 && mayCallLookupOrCallback(plan);
}

/** A `length` up to which a text or a list is surely within the bounds. */
export function safeLength(plan: TogetherPlan): number {
  const lengths = sizeBoundsIn(plan).map(({ shortcut, rule, context }) => {
    if (shortcut && 'maxLength' in shortcut) return shortcut.maxLength;
    return typeof rule.options.max === 'number' && !context.meaning.read ? rule.options.max : -1;
  });
  return Math.floor(Math.min(...lengths));
}

interface BoundedReads {
  /** The names of the fields that bound their size, in any type. */
  readonly boundedNames: ReadonlySet<unknown>;
  /** The paths from `parent` and `args` that hold such a name, in any rule. */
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
