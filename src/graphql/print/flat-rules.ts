import type { Inherited } from '../../core/bind';
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP } from '../../core/groups';
import { isArgumentsType } from '../../core/hierarchy';
import type { OptionType } from '../../core/option';
import { everyRule } from '../../core/rule';

/** Options that name a function or a table, which binding has replaced by the thing itself. */
const NAMING_TYPES: readonly OptionType[] = ['callback', 'registry'];

/**
 * False if a parent's rule names the subtype `typeName` as a group: written on that subtype, it would join `Default`.
 */
export function survivesFlattening(rule: BoundRule, typeName: string): boolean {
  return everyRule([rule]).every(({ memberOf }) => memberOf.has(DEFAULT_GROUP) || !memberOf.has(typeName));
}

/** The groups that the rule must name to run at the same times if it is written on `typeName` itself. */
export function flatGroups(rule: BoundRule, typeName: string, derivesGroups: boolean): string[] | undefined {
  if (!rule.namesGroups && (derivesGroups || rule.definition.cascades)) return undefined;
  const groups = [...rule.memberOf].filter(
    (group) => rule.groups.includes(group) || !(group === typeName || isArgumentsType(group)),
  );
  return rule.namesGroups || groups.length > 1 || groups[0] !== DEFAULT_GROUP ? groups : undefined;
}

/** The rule's options as one would write them, without defaults. `nested` gives what stands for nested rules. */
export function writtenOptions(
  { definition, options, refs, declared }: BoundRule,
  nested: (rules: readonly BoundRule[]) => unknown,
): Record<string, unknown> {
  const written = Object.entries(definition.options).flatMap(([name, spec]): [string, unknown][] => {
    const value = NAMING_TYPES.includes(spec.type) ? (declared.options[name] ?? undefined) : options[name];
    if (value === undefined || value === spec.default) return [];
    if (spec.type === 'constraints') {
      const rules = value as BoundRule[];
      return rules.length > 0 || spec.required ? [[name, nested(rules)]] : [];
    }
    if (spec.type !== 'constraintMap') return [[name, value]];
    const cases = [...(value as Map<string, BoundRule[]>)].map(([key, rules]) => [key, nested(rules)]);
    return [[name, Object.fromEntries(cases)]];
  });
  if (refs.size > 0) written.push(['refs', Object.fromEntries([...refs].map(([name, { path }]) => [name, path]))]);
  return Object.fromEntries(written);
}

/** Leaves out the options that a rule would inherit from its enclosing rule anyway. */
export function withoutInherited(common: Inherited, inherited: Inherited): Inherited {
  return Object.fromEntries(
    Object.entries<unknown>(common).filter(
      ([name, value]) =>
        value !== undefined &&
        (name === 'groups' ? String(value) !== String(inherited.groups) : value !== inherited[name as keyof Inherited]),
    ),
  );
}
