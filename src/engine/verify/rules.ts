import { standsOnObjects } from '../../core/definition';
import type { Fault } from '../../core/problem';
import { isRule, type BoundRule } from '../../core/rule';
import { expandCompounds } from '../plan/traits';
import { nameFaults, type Spot } from './names';
import { optionFaults, ownFault, showGiven } from './options';
import { findConflict, judgedShape, mismatchFault } from './types';

export type RuleFault = Fault & { readonly rule: BoundRule };

export interface RuleSpot extends Spot {
  /** Sets of groups that some operation asks for together. */
  readonly askedTogether: readonly (readonly string[])[];
}

/** Finds what is no rule in a list of rules, which binding would pass over. */
export function strayFault(declared: unknown): Fault | undefined {
  const stray = [declared].flat().findIndex((one) => !isRule(one));
  if (stray < 0) return undefined;
  return {
    cause: `Expected a rule, but got ${showGiven([declared].flat()[stray])}.`,
    mend: 'Call a builder, as in length({ min: 3 }) or email().',
  };
}

function placementFault(rule: BoundRule, outer: BoundRule | undefined, { onObject }: Spot): Fault | undefined {
  const { name, onlyInside, check, compose, constraints } = rule.definition;
  if (!(check ?? compose ?? constraints))
    return { cause: `${name} has neither \`check\` nor \`constraints\`.`, mend: 'Give it one in defineConstraint.' };
  if (onlyInside !== undefined && outer?.definition.name !== onlyInside) {
    return { cause: `${name} stands only directly inside ${onlyInside}.`, mend: 'Remove it and keep its constraints.' };
  }
  if (onObject && !standsOnObjects(rule.definition))
    return { cause: `${name} cannot stand on a whole object.`, mend: 'Move it to a field.' };
  const stray = outer?.namesGroups ? rule.groups.find((group) => !outer.memberOf.has(group)) : undefined;
  if (!outer || stray === undefined) return undefined;
  return {
    cause: `${name} is in the group "${stray}", but the ${outer.definition.name} around it is not, so it would never run there.`,
    mend: 'Add the group to the outer rule, or leave its groups out.',
  };
}

function spotInside(rule: BoundRule, spot: RuleSpot): RuleSpot {
  const { nests } = rule.definition;
  if (nests === undefined) return spot;
  const shape = judgedShape(rule, spot.shape);
  return { ...spot, onObject: false, shape: nests === 'elements' && shape?.kind === 'list' ? shape.of : undefined };
}

/** The lists of nested rules that each run together. */
function nestedLists(rule: BoundRule): (readonly BoundRule[])[] {
  const lists = Object.entries(rule.definition.options).flatMap(([name, { type }]) => {
    const value = rule.options[name];
    if (type === 'constraints') return [(value ?? []) as BoundRule[]];
    return type === 'constraintMap' ? [...((value as Map<string, BoundRule[]> | undefined)?.values() ?? [])] : [];
  });
  return rule.definition.alternatives ? [] : lists;
}

function* faultsOf(rule: BoundRule, outer: BoundRule | undefined, spot: RuleSpot): Generator<RuleFault> {
  let faults: (Fault | undefined)[] = [...optionFaults(rule.declared)];
  // The later checks call the constraint's own code, which trusts its options.
  if (faults.length === 0) faults = [ownFault(rule) ?? placementFault(rule, outer, spot)];
  if (!faults[0]) faults = [mismatchFault(rule, spot.shape, spot.onObject), ...nameFaults(rule, spot)];
  for (const fault of faults) if (fault) yield { ...fault, rule };
  const inside = spotInside(rule, spot);
  for (const child of rule.children) yield* faultsOf(child, rule, inside);
}

function* conflictsIn(rules: readonly BoundRule[], spot: RuleSpot): Generator<RuleFault> {
  const expanded = expandCompounds(rules);
  const conflict = findConflict(expanded, spot.shape, spot.askedTogether);
  if (conflict) yield conflict;
  for (const rule of expanded) for (const list of nestedLists(rule)) yield* conflictsIn(list, spotInside(rule, spot));
}

/** Every fault in the rules on one value. */
export function ruleFaults(rules: readonly BoundRule[], spot: RuleSpot): RuleFault[] {
  const faults = rules.flatMap((rule) => [...faultsOf(rule, undefined, spot)]);
  return faults.length > 0 ? faults : [...conflictsIn(rules, spot)];
}
