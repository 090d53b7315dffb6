import { isBuiltIn } from '../../constraints/catalogue';
import { Reference, type BoundRule } from '../../core/rule';
import { takesPart, type Scope } from '../../engine/plan/site';
import { handedOnGroups } from '../passes';

/** One thing that a value must satisfy. A value is valid if it satisfies all, in whatever order they run. */
export interface Demand {
  readonly rule: BoundRule;
  /** Equal for rules that accept the same values. */
  readonly key: string;
  /** The conditions under which it holds. */
  readonly guards: readonly string[];
  /** Inside `all`, once for each level. */
  readonly depth: number;
}

export function fingerprint(value: unknown): string {
  return JSON.stringify(value, (_key, one: unknown) => {
    if (typeof one === 'function' || typeof one === 'bigint') return String(one);
    if (one instanceof Reference) return [one.path, one.waits];
    if (one instanceof Map) return [...one];
    if (typeof one !== 'object' || one === null || !('definition' in one)) return one;
    const { definition, options, refs } = one as BoundRule;
    const code = isBuiltIn(definition) ? [] : [definition.check, definition.prepare, definition.appliesTo];
    return [definition.name, code, options, refs];
  });
}

/** With the groups of all that is nested, which decide the alternatives that count. */
function keyOf(rule: BoundRule, scope: Scope): string {
  const nested = rule.children.map((child) => [child.groups, takesPart(child, scope) && keyOf(child, scope)]);
  return fingerprint([rule, nested, rule.definition.cascades && handedOnGroups(rule, scope)]);
}

export function demandsOf(
  rules: readonly BoundRule[],
  scope: Scope,
  guards: readonly string[] = [],
  depth = 0,
): Demand[] {
  return rules
    .filter((rule) => takesPart(rule, scope))
    .flatMap((rule): Demand[] => {
      const { definition, options, children } = rule;
      const name = isBuiltIn(definition) ? definition.name : undefined;
      const self = { rule, key: keyOf(rule, scope), guards, depth };
      if (definition.constraints || name === 'sequentially') return demandsOf(children, scope, guards, depth);
      // `all` also asks for a list.
      if (name === 'all') return [{ ...self, key: 'list' }, ...demandsOf(children, scope, guards, depth + 1)];
      if (name !== 'when') return [self];
      return ['constraints', 'otherwise'].flatMap((branch) => {
        const guard = fingerprint([options.expression, options.values, branch, depth]);
        return demandsOf(options[branch] as BoundRule[], scope, [...guards, guard], depth);
      });
    });
}
