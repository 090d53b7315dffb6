import type { BoundRule } from '../../core/definition';
import { type FieldModel, type TypeModel } from '../../core/model';
import type { Path } from '../../core/path';
import { awaitedPaths, everyRule, hasCascade } from '../../core/rule';
import { innermostShape, isFreeForm } from '../../core/shape';
import { planCascade } from './cascade';
import { contextOf, type PlanningContext } from './context';
import { together, type Part, type Plan, type RulePlanner } from './plan';
import { takesPart, type GroupScope } from './scope';
import { boundedSiblingsReadBy } from './size-bounds';

/** The siblings that any of these rules, or a rule inside them, waits for. */
export function awaitedBy(rules: readonly BoundRule[]): Path[] {
  const paths: Path[] = [];
  for (const rule of everyRule(rules)) paths.push(...awaitedPaths(rule));
  return paths;
}

export function waitsForSiblings({ allRules }: TypeModel): boolean {
  return allRules.some((rule) => awaitedPaths(rule).length > 0);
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

/** Two lists may read each other, so `reads` is only a preference. An awaited sibling must come first. */
function inDependencyOrder(parts: readonly Part[]): Part[] {
  const preferred = sortedBy(({ reads }, field) => reads?.includes(field) === true, parts);
  return sortedBy(({ awaits }, field) => awaits.some(([name]) => name === field.name), preferred);
}

/** Plans one field's value: its rules, and then, if `cascades`, the nested objects that no `valid` rule leads to. */
export function planValue(
  { rules, shape }: FieldModel,
  context: PlanningContext,
  planner: RulePlanner,
  cascades: boolean,
): Plan | undefined {
  const isImplied = cascades && shape && innermostShape(shape).kind === 'object' && !hasCascade(rules);
  const nested = isImplied ? planCascade(context, planner, context.scope.cascaded) : undefined;
  const inner = together([planner.rules(rules, context), nested]);
  return inner && shape && isFreeForm(shape) ? { kind: 'depthLimit', inner } : inner;
}

/** Plans one pass over an object: its own rules, and each field as `planField` says. */
export function planFields(
  type: TypeModel,
  scope: GroupScope,
  planner: RulePlanner,
  planField: (field: FieldModel) => Plan | undefined,
): Plan | undefined {
  const hasReferences = waitsForSiblings(type);
  const parts: Part[] = [];
  const add = (field: FieldModel | undefined, plan: Plan | undefined): void => {
    if (!plan) return;
    const mayRun = (rule: BoundRule): boolean => field?.selection !== undefined || takesPart(rule, scope);
    const awaits = hasReferences ? awaitedBy((field ?? type).rules.filter(mayRun)) : [];
    parts.push({ field, plan, awaits, reads: field && boundedSiblingsReadBy(field, type.fields, planner.model) });
  };
  if (type.rules.length > 0) add(undefined, planner.rules(type.rules, contextOf(planner.model, scope, type)));
  for (const field of type.fields) add(field, planField(field));
  if (parts.length === 0) return undefined;
  const isOrdered = hasReferences || parts.some(({ reads }) => reads?.length);
  return { kind: 'fields', type, scope, parts, runOrder: isOrdered ? inDependencyOrder(parts) : undefined };
}
