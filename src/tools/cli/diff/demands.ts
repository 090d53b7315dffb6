import { isBuiltIn } from '../../../constraints/catalogue';
import type { BoundRule } from '../../../core/definition';
import type { Shape } from '../../../core/shape';
import { takesPart } from '../../../engine/plan/scope';
import type { GroupScope } from '../../../engine/plan/scope';
import { reachesElements } from '../../../engine/plan/type-tests';
import { fingerprint } from './fingerprint';

/** Which part of a field's value is judged, and when. */
interface Target {
  /** Empty for the value itself. Each step into a list or a collection adds to it. */
  readonly place: string;
  readonly shape: Shape | undefined;
  /** The conditions under which it is judged. */
  readonly guards: readonly string[];
}

/** One thing that a value must satisfy. A value is valid if it satisfies all, in whatever order they run. */
export interface Demand extends Target {
  readonly rule: BoundRule;
  /** The name of a built-in constraint, whose meaning is known. */
  readonly kind: string | undefined;
  /** Equal for rules that accept the same values. */
  readonly key: string;
  /** The alternatives of `atLeastOneOf`, the cases of `switchOn`, or the keys of `collection`. */
  readonly branches: ReadonlyMap<string, readonly Demand[]>;
}

const TRANSPARENT = ['sequentially', 'optional', 'required'];

export function kindOf({ definition }: BoundRule): string | undefined {
  return isBuiltIn(definition) ? definition.name : undefined;
}

function elementsOf({ place, shape, guards }: Target): Target {
  return { place: `${place}[]`, shape: shape?.kind === 'list' ? shape.of : undefined, guards };
}

function branchesOf(rule: BoundRule, scope: GroupScope, target: Target): Demand['branches'] {
  const kind = kindOf(rule);
  if (kind === 'atLeastOneOf') {
    const alternatives = rule.children.filter((child) => takesPart(child, scope));
    return new Map(alternatives.map((child, index) => [String(index), demandsAt([child], scope, target)]));
  }
  const table = kind === 'switchOn' ? rule.options.cases : kind === 'collection' ? rule.options.fields : undefined;
  const targetOf = (key: string): Target =>
    kind === 'collection' ? { ...target, place: target.place + JSON.stringify(key), shape: undefined } : target;
  return new Map(
    [...((table ?? []) as Map<string, BoundRule[]>)].map(([key, own]) => [key, demandsAt(own, scope, targetOf(key))]),
  );
}

/** Which of the nested rules run is part of a rule's meaning. */
function runningParts(rule: BoundRule, scope: GroupScope): unknown[] {
  return rule.children.map((child) => takesPart(child, scope) && runningParts(child, scope));
}

function demandsOfRule(rule: BoundRule, scope: GroupScope, target: Target): Demand[] {
  const { definition, options, children, refs } = rule;
  const kind = kindOf(rule);
  // Nested types are compared by themselves.
  if (definition.cascades) return [];
  if (definition.constraints || TRANSPARENT.includes(kind ?? '')) return demandsAt(children, scope, target);
  // A reference is read, and may be refused, even for a list without elements.
  if (refs.size === 0 && reachesElements(rule, target.shape)) return demandsOfRule(rule, scope, elementsOf(target));
  if (kind === 'when')
    return ['constraints', 'otherwise'].flatMap((branch) => {
      const guards = [...target.guards, fingerprint([options.expression, options.values, branch, target.place])];
      return demandsAt(options[branch] as BoundRule[], scope, { ...target, guards });
    });
  const branches = branchesOf(rule, scope, target);
  const demand = { ...target, rule, kind, branches, key: fingerprint([rule, runningParts(rule, scope)]) };
  if (kind === 'all') {
    const asksForList = target.shape?.kind === 'list' ? [] : [{ ...demand, key: 'list' }];
    return [...asksForList, ...demandsAt(children, scope, elementsOf(target))];
  }
  const alwaysPasses = branches.size === 0 || [...branches.values()].some(({ length }) => length === 0);
  return kind === 'atLeastOneOf' && alwaysPasses ? [] : [demand];
}

function demandsAt(rules: readonly BoundRule[], scope: GroupScope, target: Target): Demand[] {
  return rules.filter((rule) => takesPart(rule, scope)).flatMap((rule) => demandsOfRule(rule, scope, target));
}

export function demandsOf(rules: readonly BoundRule[], scope: GroupScope, shape: Shape | undefined): Demand[] {
  return demandsAt(rules, scope, { place: '', shape, guards: [] });
}

/** The demands that judge the same value whenever `demand` does. */
export function alongside(demands: readonly Demand[], { place, guards }: Demand): Demand[] {
  return demands.filter((one) => one.place === place && one.guards.every((guard) => guards.includes(guard)));
}
