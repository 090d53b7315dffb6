import { specsOf, standsOnObjects } from '../../core/definition';
import type { Fault } from '../../core/problem';
import { isRule, type BoundRule } from '../../core/rule';
import { listOf } from '../../core/value-type';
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
  const stray = listOf(declared).findIndex((one) => !isRule(one));
  if (stray < 0) return undefined;
  return {
    cause: `Expected a rule, but got ${showGiven(listOf(declared)[stray])}.`,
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
  if (rule.definition.alternatives || rule.children.length === 0) return [];
  return specsOf(rule.definition).flatMap(({ name, spec: { type } }) => {
    const value = rule.options[name];
    if (type === 'constraints') return [(value ?? []) as BoundRule[]];
    return type === 'constraintMap' ? [...((value as Map<string, BoundRule[]> | undefined)?.values() ?? [])] : [];
  });
}

function faultsOf(rule: BoundRule, outer: BoundRule | undefined, spot: RuleSpot): (Fault | undefined)[] {
  const inOptions = optionFaults(rule.declared);
  // The later checks call the constraint's own code, which trusts its options.
  if (inOptions.length > 0) return inOptions;
  const own = ownFault(rule) ?? placementFault(rule, outer, spot);
  return own ? [own] : [mismatchFault(rule, spot.shape, spot.onObject), ...nameFaults(rule, spot)];
}

function addFaults(found: RuleFault[], rule: BoundRule, outer: BoundRule | undefined, spot: RuleSpot): void {
  for (const fault of faultsOf(rule, outer, spot)) if (fault) found.push({ ...fault, rule });
  for (const child of rule.children) addFaults(found, child, rule, spotInside(rule, spot));
}

function addConflicts(found: RuleFault[], rules: readonly BoundRule[], spot: RuleSpot): void {
  const expanded = expandCompounds(rules);
  const conflict = findConflict(expanded, spot.shape, spot.askedTogether);
  if (conflict) found.push(conflict);
  for (const rule of expanded) for (const list of nestedLists(rule)) addConflicts(found, list, spotInside(rule, spot));
}

/** Every fault in the rules on one value. */
export function ruleFaults(rules: readonly BoundRule[], spot: RuleSpot): RuleFault[] {
  const found: RuleFault[] = [];
  for (const rule of rules) addFaults(found, rule, undefined, spot);
  if (found.length === 0) addConflicts(found, rules, spot);
  return found;
}
