import type { BoundRule } from '../../core/definition';
import { type FieldModel, type Model, type TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import { awaitedPaths, everyRule, hasCascade } from '../../core/rule';
import { innermostShape, isFreeForm } from '../../core/shape';
import { planCascade } from './cascade';
import { contextOf, type PlanningContext } from './context';
import { awaitedFromOutside, hasOuterReferences } from './outer-reads';
import { together, type Part, type Plan, type RulePlanner } from './plan';
import { takesPart, type GroupScope } from './scope';
import { boundedSiblingsReadBy } from './size-bounds';
import { awaitedUpdates, wrapForUpdates } from './updates';

/** The siblings that a field's rules, or without a field those on the whole object, wait for. */
export function awaitedBy(
  rules: readonly BoundRule[],
  type: TypeModel,
  field: FieldModel | undefined,
  model: Model,
): Path[] {
  const paths = [...awaitedFromOutside(field ?? type, model), ...awaitedUpdates(rules, type, field, model)];
  for (const rule of everyRule(rules)) paths.push(...awaitedPaths(rule));
  return paths;
}

export function waitsForSiblings(type: TypeModel, model: Model): boolean {
  if (type.allRules.some((rule) => awaitedPaths(rule).length > 0)) return true;
  return (
    (model.hasStored || hasOuterReferences(model)) &&
    [undefined, ...type.fields].some((field) => awaitedBy((field ?? type).rules, type, field, model).length > 0)
  );
}

function withWrap(context: PlanningContext, model: Model): PlanningContext {
  const { type, field, scope } = context;
  const wrap = type && model.hasStored ? wrapForUpdates({ model, type, field, scope }) : undefined;
  return wrap ? { ...context, wrap } : context;
}

function sortedBy(needs: (part: Part, field: FieldModel) => boolean, parts: readonly Part[]): Part[] {
  const [order, seen] = [[] as Part[], new Set<Part>()];
  const visit = (part: Part): void => {
    if (seen.has(part)) return;
    seen.add(part);
    parts.filter(({ field }) => field && needs(part, field)).forEach(visit);
    order.push(part);
  };
  parts.forEach(visit);
  return order;
}

/**
 * Orders parts after the siblings that they await. `reads` is only a preference, since two lists may read each other.
 */
function inDependencyOrder(parts: readonly Part[]): Part[] {
  const preferred = sortedBy(({ reads }, field) => reads?.includes(field) === true, parts);
  return sortedBy(({ awaits }, field) => awaits.some(([name]) => name === field.name), preferred);
}

/** Plans one field's value: its rules, and then, if `cascades`, the nested objects that no `valid` rule leads to. */
export function planValue(
  { rules, meaning: { shape } }: FieldModel,
  context: PlanningContext,
  planner: RulePlanner,
  cascades: boolean,
): Plan | undefined {
  const isImplied = cascades && shape && innermostShape(shape).kind === 'object' && !hasCascade(rules);
  const nested = isImplied ? planCascade(context, planner, context.scope.cascaded) : undefined;
  const outermost = withWrap(context, planner.model);
  const inner = together([planner.rules(rules, outermost), nested && outermost.wrap ? outermost.wrap(nested) : nested]);
  return inner && shape && isFreeForm(shape) ? { kind: 'depthLimit', inner } : inner;
}

/** Plans one pass over an object: its own rules, and each field as `planField` says. */
export function planFields(
  type: TypeModel,
  scope: GroupScope,
  planner: RulePlanner,
  planField: (field: FieldModel) => Plan | undefined,
): Plan | undefined {
  const { model } = planner;
  const hasReferences = waitsForSiblings(type, model);
  const parts: Part[] = [];
  const add = (field: FieldModel | undefined, plan: Plan | undefined): void => {
    if (!plan) return;
    const mayRun = (rule: BoundRule): boolean => field?.selection !== undefined || takesPart(rule, scope);
    const awaits = hasReferences ? awaitedBy((field ?? type).rules.filter(mayRun), type, field, model) : [];
    parts.push({ field, plan, awaits, reads: field && boundedSiblingsReadBy(field, type.fields, model) });
  };
  if (type.rules.length > 0) add(undefined, planner.rules(type.rules, withWrap(contextOf(model, scope, type), model)));
  for (const field of type.fields) add(field, planField(field));
  if (parts.length === 0) return undefined;
  const isOrdered = hasReferences || parts.some(({ reads }) => reads?.length);
  return { kind: 'fields', type, scope, parts, runOrder: isOrdered ? inDependencyOrder(parts) : undefined };
}
