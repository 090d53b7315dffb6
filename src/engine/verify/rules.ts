import type { BoundRule } from '../../core/definition';
import { notationOf } from '../../core/notation';
import { Meaning, UNKNOWN_MEANING } from '../../core/meaning';
import type { Fault } from '../../core/problem';
import { codesOf, everyRule, expandCompounds, isRule, specsOf, standsOnObjects, transformsIn } from '../../core/rule';
import { listOf } from '../../core/value-type';
import { judgedMeaning, onlyWordsTypes } from '../plan/type-tests';
import { messageFaults } from './messages';
import { nameFaults, type VerifyContext } from './names';
import { optionFaults, ownFault, showGiven } from './options';
import { severityFault } from './severity';
import { findConflict, mismatchFault } from './types';

export type RuleFault = Fault & { readonly rule: BoundRule };

/** Finds an entry in a list of rules that is not a rule, which binding would silently ignore. */
export function strayFault(declared: unknown): Fault | undefined {
  const stray = listOf(declared).findIndex((one) => !isRule(one));
  if (stray < 0) return undefined;
  return {
    cause: `Expected a rule, but got ${showGiven(listOf(declared)[stray])}.`,
    mend: 'Call a builder, as in length({ min: 3 }) or email().',
  };
}

function placementFault(rule: BoundRule, outer: BoundRule | undefined, { onObject }: VerifyContext): Fault | undefined {
  const { name, onlyInside, check, plan, constraints, transform, skipsInvalid } = rule.definition;
  if (!(check ?? plan ?? constraints ?? transform ?? skipsInvalid))
    return { cause: `${name} has neither \`check\` nor \`constraints\`.`, mend: 'Give it one in defineConstraint.' };
  if (onlyInside !== undefined && outer?.definition.name !== onlyInside) {
    return { cause: `${name} stands only directly inside ${onlyInside}.`, mend: 'Remove it and keep its constraints.' };
  }
  if (skipsInvalid && outer && !outer.definition.constraints && outer.definition.nests !== 'elements')
    return {
      cause: `${name} cannot stand inside ${outer.definition.name}.`,
      mend: 'Put it on the list itself. It takes a condition in `if`.',
    };
  if (onObject && !standsOnObjects(rule.definition))
    return { cause: `${name} cannot stand on a whole object.`, mend: 'Move it to a field.' };
  if (onlyWordsTypes(rule) && (rule.message ?? rule.code) === undefined)
    return { cause: 'type needs the option "type", or a message for a wrong type.', mend: 'Give "type" or "message".' };
  const inside = constraints || rule.children.length === 0 ? undefined : transformsIn(rule.children)[0];
  if (inside) {
    const cause = `${inside.definition.name} runs before every rule, so it cannot stand inside ${name}.`;
    return { cause, mend: 'Put it on the field itself. On a list it changes each element.' };
  }
  if (
    rule.declared.options.code &&
    rule.code &&
    everyRule([rule]).every((one) => codesOf(one).length === 0 && !one.definition.check)
  )
    return {
      cause: `${name} reports nothing that could get the code "${rule.code}".`,
      mend: 'Put the code on the rules that report.',
    };
  const stray = outer?.namesGroups ? rule.groups.find((group) => !outer.memberOf.has(group)) : undefined;
  if (!outer || stray === undefined) return undefined;
  return {
    cause: `${name} is in the group "${stray}", but the ${outer.definition.name} around it is not, so it would never run there.`,
    mend: 'Add the group to the outer rule, or leave its groups out.',
  };
}

export function withMeaning(
  context: VerifyContext,
  meaning: Meaning,
  onObject = context.onObject,
  isOnField = context.isOnField,
): VerifyContext {
  if (meaning === context.meaning && onObject === context.onObject && isOnField === context.isOnField) return context;
  // The properties are listed one by one, because a spread for each field would take a sixth of start-up.
  const { model, inSchema, askedTogether, knowsFunctions, hasMethod, fieldShapes, ownerMeaning } = context;
  return {
    model,
    inSchema,
    askedTogether,
    knowsFunctions,
    hasMethod,
    fieldShapes,
    hasRecord: context.hasRecord,
    isOnField,
    ownerMeaning,
    ownerShape: ownerMeaning.shape,
    meaning,
    shape: meaning.shape,
    onObject,
  };
}

/** Applies the notation of a rule such as `decimal` to the rules beside it, as the planner does. */
function contextAmong(rules: readonly BoundRule[], context: VerifyContext): VerifyContext {
  return withMeaning(context, context.meaning.withNotation(notationOf(rules)));
}

function contextInside(rule: BoundRule, context: VerifyContext): VerifyContext {
  const { nests } = rule.definition;
  if (nests === undefined) return context;
  const meaning = nests === 'elements' ? judgedMeaning(rule, context.meaning).element : UNKNOWN_MEANING;
  return withMeaning(context, meaning, false, false);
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

function faultsOf(rule: BoundRule, outer: BoundRule | undefined, context: VerifyContext): (Fault | undefined)[] {
  const inOptions = optionFaults(rule.declared);
  // The later checks call the constraint's own code, which trusts its options.
  if (inOptions.length > 0) return inOptions;
  const own = ownFault(rule) ?? placementFault(rule, outer, context) ?? severityFault(rule, outer);
  if (own) return [own];
  const faults = nameFaults(rule, context);
  const mismatch = mismatchFault(rule, context.meaning, context.onObject);
  if (mismatch) faults.unshift(mismatch);
  if (rule.declared.options.message) faults.push(...messageFaults(rule, context.model));
  return faults;
}

function addFaults(found: RuleFault[], rule: BoundRule, outer: BoundRule | undefined, context: VerifyContext): void {
  for (const fault of faultsOf(rule, outer, context)) if (fault) found.push({ ...fault, rule });
  if (rule.children.length === 0) return;
  const lists = nestedLists(rule);
  for (const child of rule.children) {
    const beside = lists.find((list) => list.includes(child)) ?? [child];
    addFaults(found, child, rule, contextAmong(beside, contextInside(rule, context)));
  }
}

function addConflicts(found: RuleFault[], rules: readonly BoundRule[], context: VerifyContext): void {
  if (rules.length === 1 && rules[0]?.children.length === 0) return;
  const expanded = expandCompounds(rules);
  const conflict = findConflict(expanded, contextAmong(rules, context).meaning, context.askedTogether);
  if (conflict) found.push(conflict);
  for (const rule of expanded)
    for (const list of nestedLists(rule)) addConflicts(found, list, contextInside(rule, context));
}

/** Every fault in the rules on one value. */
export function ruleFaults(rules: readonly BoundRule[], context: VerifyContext): RuleFault[] {
  const found: RuleFault[] = [];
  const among = contextAmong(rules, context);
  for (const rule of rules) addFaults(found, rule, undefined, among);
  if (found.length === 0) addConflicts(found, rules, context);
  return found;
}
