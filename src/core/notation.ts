// Which of a field's rules says how its text is read, as `decimal` and `semver` do.
import type { BoundRule } from './definition';
import type { Notation } from './meaning';
import { optionsOfType, specsOf } from './rule';

export interface DeclaredNotation {
  readonly rule: BoundRule;
  readonly notation: Notation;
}

/** The lists of nested rules of which only one runs for a value. Undefined for a rule that has no such branches. */
function branchesOf(rule: BoundRule): (readonly BoundRule[])[] | undefined {
  const { definition, options, children } = rule;
  if (definition.alternatives) return children.map((child) => [child]);
  if (definition.constraints || optionsOfType(rule, 'expression').length + optionsOfType(rule, 'field').length === 0)
    return undefined;
  const branches = specsOf(definition).flatMap(({ name, spec: { type } }) => {
    if (type === 'constraints') return [(options[name] ?? []) as BoundRule[]];
    if (type === 'constraintMap') return [...((options[name] as Map<string, BoundRule[]> | undefined)?.values() ?? [])];
    // Cases may be added to a registry later, so an empty branch stands for the unknown ones.
    return type === 'registry' && options[name] ? [children, []] : [];
  });
  // A user's constraint may run none of its nested rules.
  return definition.plan ? branches : [...branches, []];
}

function isSame(one: Notation, other: Notation): boolean {
  return one.kind === other.kind && one.format === other.format && one.order === other.order;
}

function declaredBy(rule: BoundRule): DeclaredNotation | undefined {
  const { definition, options, children } = rule;
  if (children.length === 0) {
    const notation = definition.notation?.(options);
    return notation && { rule, notation };
  }
  if (definition.nests === 'members') return undefined;
  const [first, ...others] = (branchesOf(rule) ?? [children]).map(declaredNotation);
  return first && others.every((other) => other && isSame(other.notation, first.notation)) ? first : undefined;
}

/** The notation that these rules give every value, whichever branch it takes. */
export function declaredNotation(rules: readonly BoundRule[]): DeclaredNotation | undefined {
  let ordered: DeclaredNotation | undefined;
  for (const rule of rules) {
    const found = declaredBy(rule);
    if (found && found.notation.kind !== 'ordered') return found;
    ordered ??= found;
  }
  return ordered;
}

export function notationOf(rules: readonly BoundRule[]): Notation | undefined {
  return declaredNotation(rules)?.notation;
}

/** The different notations that these rules declare in any branch. */
export function notationsInBranches(rules: readonly BoundRule[]): DeclaredNotation[] {
  const all = rules.flatMap((rule) => {
    if (rule.children.length === 0) return declaredBy(rule) ?? [];
    return rule.definition.nests === 'members' ? [] : notationsInBranches(rule.children);
  });
  return all.filter((one, index) => all.findIndex(({ notation }) => isSame(notation, one.notation)) === index);
}

/** The rule that says how a field's text is read. With `isConditional`, it runs only for some values. */
export function notationOfField(
  rules: readonly BoundRule[],
): (DeclaredNotation & { isConditional?: true }) | undefined {
  const certain = declaredNotation(rules);
  if (certain || rules.every(({ children }) => children.length === 0)) return certain;
  const [only, another] = notationsInBranches(rules);
  return only && !another ? { ...only, isConditional: true } : undefined;
}

/**
 * For a format that only some branches declare. Text that fits it is ordered by it, and other text stays text.
 * A conditional decimal equals only the same text, because in another branch "007" may be a code.
 */
export function conditionalNotation(notation: Notation | undefined): Notation | undefined {
  if (notation?.read) return { ...notation, isConditional: true };
  return notation?.order && { kind: 'ordered', order: notation.order, isConditional: true };
}
