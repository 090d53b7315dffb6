import type { BoundRule } from '../../core/definition';
import type { Notation } from '../../core/meaning';
import type { Model } from '../../core/model';
import { declaredNotation } from '../../core/notation';
import { changesArguments, everyRule, expandCompounds } from '../../core/rule';
import type { PlanningContext } from '../../engine/plan/context';
import { inOrder, together, type Plan } from '../../engine/plan/plan';
import { Planner, type PlannerOptions } from '../../engine/plan/planner';
import { scopeOf, takesPart } from '../../engine/plan/scope';
import type { Omissions } from './omissions';
import type { Portability } from './portability';

/** The groups in which a rule has work to do. Undefined for all. */
export function groupsOf(rule: BoundRule): string[] | undefined {
  if (takesPart(rule, scopeOf([], false))) return undefined;
  const named = new Set(everyRule([rule]).flatMap(({ memberOf }) => [...memberOf]));
  return [...named].filter((group) => takesPart(rule, scopeOf([group], false))).sort();
}

/**
 * The server's planner, leaving out the rules that a client cannot run. That rejects no valid value: if it lets a later
 * step or a reference fail, the server would refuse the value too, for that rule or for the omitted one.
 */
export class FormPlanner extends Planner {
  /** For each notation that holds only in a branch, the rule that declares it. */
  readonly notationRules = new WeakMap<Notation, BoundRule>();

  constructor(
    model: Model,
    options: PlannerOptions,
    private readonly portability: Portability,
    readonly omissions: Omissions,
  ) {
    super(model, options);
  }

  override rules(declared: readonly BoundRule[], outer: PlanningContext): Plan | undefined {
    const active = declared.filter((rule) => takesPart(rule, outer.scope));
    const context = this.withNotation(expandCompounds(active), outer);
    const rules = this.portable(active, context);
    const [first] = rules;
    const plan = super.rules(rules, context);
    for (const rule of rules)
      if (rule.definition.alternatives && everyRule(rule.children).some((one) => this.omissions.has(one)))
        this.omissions.addRule(context.type, rule, 'The form cannot check one of its alternatives in full.');
    if (plan?.kind !== 'typeTest' || !first) return plan;
    // A form may be asked for only some of the groups, so rules share a test of the type only if they share groups.
    if (rules.every((rule) => String(groupsOf(rule)) === String(groupsOf(first))))
      return { kind: 'rule', rule: first, inner: plan };
    return (context.scope.bail ? inOrder : together)(rules.map((rule) => this.rules([rule], context)));
  }

  /** Applies the notation that the rules declare, even if the declaring rule itself is left to the server. */
  private withNotation(rules: readonly BoundRule[], context: PlanningContext): PlanningContext {
    const { rule, notation } = declaredNotation(rules) ?? {};
    if (!rule || !notation) return context;
    this.notationRules.set(notation, rule);
    return { ...context, meaning: context.meaning.withNotation(notation) };
  }

  private portable(rules: readonly BoundRule[], context: PlanningContext): BoundRule[] {
    return rules.flatMap((rule) => {
      if (changesArguments(rule.definition) || !takesPart(rule, context.scope)) return [];
      const obstacle = this.portability.obstacleTo(rule, context);
      if (obstacle !== undefined) {
        this.omissions.addRule(context.type, rule, obstacle);
        return [];
      }
      return rule.definition.constraints ? this.portable(rule.children, context) : rule;
    });
  }
}
