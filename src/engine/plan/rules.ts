import { everyRule, type BoundRule } from '../../core/rule';
import { ANY } from '../../core/value-type';
import { planCheck } from './check';
import { chain, each, together, typed, type Node } from './node';
import { withReferences } from './references';
import { atElements, takesPart, withShape, type Site } from './site';
import { acceptedTypes, expandCompounds, isDeferred, reachesElements } from './traits';

export type Compose = (rule: BoundRule, site: Site) => Node | undefined;

/** Plans rules that judge one value together. They share one test of its type. */
export function planRules(declared: readonly BoundRule[], site: Site): Node | undefined {
  const rules = expandCompounds(declared).filter((rule) => takesPart(rule, site));
  if (rules.length === 0) return undefined;
  const onValue = rules.filter((rule) => !reachesElements(rule, site.shape));
  // Groups that are asked for together may leave no type. Each rule then tests for its own.
  const types = onValue.reduce((common, rule) => common & acceptedTypes(rule), site.types) || site.types;
  const narrowed = withShape(site, site.shape, types);
  const plan = (some: readonly BoundRule[]): (Node | undefined)[] => some.map((rule) => planRule(rule, narrowed));
  const inner = site.bail ? planBailing(rules, plan) : together(plan(rules));
  if (types === site.types) return inner;
  const declaredBy = onValue.find(({ definition }) => definition.declaresType);
  return typed(types, inner, declaredBy);
}

/** Lookups go last, so that they get no malformed value. A cascade is not one of the field's rules, and always runs. */
function planBailing(
  rules: readonly BoundRule[],
  plan: (some: readonly BoundRule[]) => (Node | undefined)[],
): Node | undefined {
  const cascades = rules.filter(({ definition }) => definition.cascades);
  const late = rules.filter((rule) => everyRule([rule]).some(isDeferred));
  const early = rules.filter((rule) => !cascades.includes(rule) && !late.includes(rule));
  return together([chain(plan([...early, ...late])), ...plan(cascades)]);
}

function planRule(rule: BoundRule, site: Site): Node | undefined {
  return withReferences(rule, site, (resolved) => planResolved(resolved, site));
}

function planResolved(rule: BoundRule, site: Site): Node | undefined {
  if (reachesElements(rule, site.shape))
    return each(planResolved(rule, atElements(site)), site.planner.limits.maxDepth);
  const accepted = acceptedTypes(rule);
  const compose = (rule.definition.compose as Compose | undefined) ?? planCheck;
  const inner = compose(rule, withShape(site, site.shape, site.types & accepted || ANY));
  if ((site.types & ~accepted) === 0) return inner;
  return typed(accepted, inner, rule.definition.declaresType ? rule : undefined);
}
