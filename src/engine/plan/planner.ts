import { bindRules, handedOnBy } from '../../core/bind';
import type { BoundRule, Rule, RuleLocation } from '../../core/definition';
import {
  checkedSteps,
  choosesGroups,
  DEFAULT_GROUP,
  EVERY_GROUP,
  staticSteps,
  type Selection,
  type Sequence,
} from '../../core/groups';
import { Model, type FieldModel, type TypeModel } from '../../core/model';
import { everyRule, transformsIn } from '../../core/rule';
import { planCascade } from './cascade';
import { contextOf, type PlanningContext } from './context';
import { planFields, planValue } from './fields';
import { inOrder, together, withoutEmpty, type Choice, type Plan, type RulePlanner, type TypePlan } from './plan';
import { planRules, planWithOptions } from './rules';
import { ownStepScopes, scopeOf, type GroupScope } from './scope';
import { knownGroups, namedGroups, typesWithRules } from './survey';
import { withOnlyKey } from './updates';

export interface PlannerOptions extends Pick<RulePlanner, 'checkedAs'> {
  /** Whether nested objects in a schema are validated without a `valid` rule. Default: true. */
  readonly cascades?: boolean;
  /** Throws if rules that are known only at run time are faulty. */
  readonly verifyLate?: (declared: readonly Rule[], bound: readonly BoundRule[], location: RuleLocation) => void;
  /** Throws for a group that is chosen at run time and that no rule has. Without it such a group is empty. */
  readonly refuseGroup?: (group: string, known: ReadonlySet<string>) => never;
}

/** Types nested deeper than this are planned from a queue, so that a long chain of them cannot overflow the stack. */
const MAX_NESTING = 32;

function asObject(type: TypeModel | undefined, inner: Plan | undefined): Plan | undefined {
  return inner && { kind: 'object', type, inner };
}

/** Resolves groups and cascades into plans, once for each type and set of groups. */
export class Planner implements RulePlanner {
  private readonly typePlans = new Map<string, TypePlan>();
  private readonly queue: (() => void)[] = [];
  private readonly regions = new Map<string, Planner>();
  private nesting = 0;
  region: string | undefined = undefined;

  constructor(
    readonly model: Model,
    private readonly options: PlannerOptions = {},
    /** Facts about the whole model, computed on first use and shared with forks. */
    private readonly survey: Partial<Record<'groups' | 'namedGroups' | 'typesWithRules', ReadonlySet<string>>> = {},
  ) {}

  get checkedAs(): RulePlanner['checkedAs'] {
    return this.options.checkedAs;
  }

  /** The number of cached type plans, including those of regions. */
  get size(): number {
    return [...this.regions.values()].reduce((sum, { size }) => sum + size, this.typePlans.size);
  }

  /** A planner for the same model that keeps its plans apart, so that they can be dropped. */
  fork(): Planner {
    return new Planner(this.model, this.options, this.survey);
  }

  inRegion(region: string | undefined): Planner {
    if (region === undefined || this.region !== undefined) return this;
    const planner = this.regions.get(region) ?? Object.assign(this.fork(), { region });
    this.regions.set(region, planner);
    return planner;
  }

  /** The plan for a field's arguments, under what `@validate` says. */
  operation(type: TypeModel): Plan | undefined {
    if (!this.hasRules(type)) return undefined;
    const bail = this.model.settings.bail ?? false;
    if (type.selection?.skip) return undefined;
    return this.ofObject(type, (one) => this.selected(one.selection ?? {}, { of: 'arguments', type: one, bail }));
  }

  /** The plan for a value outside a schema: its own rules, then those of its type. */
  root(
    rules: readonly BoundRule[],
    cascade: { typeName: string | undefined } | undefined,
    steps: Sequence['steps'],
    bail: boolean,
  ): Plan | undefined {
    const plans = steps.map((step) => {
      const context = contextOf(this.model, scopeOf(step, bail));
      const plan = this.rules(rules, context);
      const parts = plan ? [{ field: undefined, plan, awaits: [] }] : [];
      const own: Plan = { kind: 'fields', type: undefined, scope: context.scope, parts, runOrder: undefined };
      return together([
        asObject(undefined, plan && own),
        cascade && planCascade(context, this, step, cascade.typeName),
      ]);
    });
    return inOrder(plans);
  }

  typePlan(type: TypeModel, asked: readonly string[], bail: boolean): TypePlan {
    const groups = [...new Set(asked)].sort();
    const key = JSON.stringify([type.key, groups, bail]);
    const known = this.typePlans.get(key);
    if (known) return known;
    const target: TypePlan = { type, groups, bail, plan: undefined, isFilled: false };
    this.typePlans.set(key, target);
    this.enqueue(() => {
      target.plan = this.hasRules(type) ? this.ofObject(type, (one) => this.underGroups(one, groups, bail)) : undefined;
      target.isFilled = true;
    });
    return target;
  }

  /** The plan for an object under groups that a callback or a caller chose. */
  object(type: TypeModel, steps: Sequence['steps'], bail: boolean): Plan | undefined {
    return inOrder(steps.map((step) => this.typePlan(type, step, bail).plan));
  }

  /** The plan for a choice of groups, whether it was declared or a provider gave it. */
  steps({ of, type, argument, bail }: Choice, given: Sequence['steps']): Plan | undefined {
    // Even with no step there is work: nested objects get `Default`, and an argument may have chosen for itself.
    const steps = given.length > 0 ? given : [[]];
    const numbered = (scope: GroupScope, index: number): GroupScope =>
      steps.length > 1 ? { ...scope, step: { index: index + 1, of: steps.length } } : scope;
    if (of === 'object') {
      const named = (this.survey.namedGroups ??= new Set(namedGroups(this.model)));
      const scopes = ownStepScopes(steps, { type, bail }, named).map(numbered);
      return inOrder(scopes.map((scope) => this.fields(type, scope)));
    }
    const scopes = steps.map((groups, index) => numbered(scopeOf(groups, bail), index));
    if (!argument) return inOrder(scopes.map((scope, index) => this.arguments(type, scope, index === 0)));
    const plans = scopes.map((scope) => this.value(type, argument, scope));
    const running = scopes.filter((_scope, index) => plans[index]);
    return running.length > 0 ? { kind: 'inOrder', plans: withoutEmpty(plans), scopes: running } : undefined;
  }

  /** Normalises groups that are chosen at run time, so that equivalent choices give equal steps. */
  knownSteps(groups: unknown, otherRules: readonly BoundRule[] = []): Sequence['steps'] {
    // Uses the unfiltered model, so that a group with only warnings counts as known.
    const known = (this.survey.groups ??= knownGroups(this.model.filter?.of ?? this.model));
    const isKnown = (group: string): boolean | undefined =>
      known.has(group) ||
      otherRules.some((rule) => rule.memberOf.has(group)) ||
      this.options.refuseGroup?.(group, known);
    const forUnknown = known.has(EVERY_GROUP) ? [EVERY_GROUP] : [];
    const steps = checkedSteps(groups).map((step) =>
      [...new Set(step.flatMap((group) => (isKnown(group) ? group : forUnknown)))].sort(),
    );
    return [...new Map(steps.map((step) => [JSON.stringify(step), step])).values()];
  }

  rules(rules: readonly BoundRule[], context: PlanningContext): Plan | undefined {
    return planRules(rules, context, this);
  }

  /** The plan for a rule whose references have been filled in. */
  resolved(rule: BoundRule, context: PlanningContext): Plan | undefined {
    return planWithOptions(rule, context, this);
  }

  /** Checks and plans rules that are known only at run time. */
  late(declared: readonly Rule[], by: BoundRule, context: PlanningContext): Plan | undefined {
    const { lineage: typeNames = [], isSibling } = context.type ?? {};
    const binding = { settings: this.model.settings, owner: by.owner, field: by.field, typeNames, isSibling };
    const rules = bindRules(declared, binding, handedOnBy(by));
    this.options.verifyLate?.(declared, rules, context);
    const [transform] = transformsIn(rules);
    if (transform)
      throw new TypeError(
        `${transform.definition.name} runs before every rule, so ${by.definition.name} cannot add it.`,
      );
    // The passes for warnings, reports and skipping are fixed at start-up, so a later rule cannot add one.
    const stray = everyRule(rules).find(
      ({ severity, definition }) => severity !== by.severity || definition.skipsInvalid,
    );
    if (stray)
      throw new TypeError(
        `${by.definition.name} cannot add ${stray.definition.name} like this: a rule that is added at run time has the severity of the rule that adds it, and skips nothing.`,
      );
    return this.rules(rules, context);
  }

  private enqueue(plan: () => void): void {
    if (this.nesting >= MAX_NESTING) {
      this.queue.push(plan);
      return;
    }
    this.nesting++;
    try {
      plan();
      if (this.nesting === 1) for (let next; (next = this.queue.pop());) next();
    } catch (error) {
      // Drops the cached plans, since one that was left unfilled would pass every value.
      this.typePlans.clear();
      this.queue.length = 0;
      throw error;
    } finally {
      this.nesting--;
    }
  }

  private ofObject(type: TypeModel, planRulesOf: (type: TypeModel) => Plan | undefined): Plan | undefined {
    if (!type.stored) return asObject(type, planRulesOf(type));
    const keyType = withOnlyKey(type, type.stored, this.model);
    return asObject(type, {
      kind: 'stored',
      type,
      keyRules: keyType && planRulesOf(keyType),
      inner: planRulesOf(type),
    });
  }

  private hasRules(type: TypeModel): boolean {
    return !type.shapes || (this.survey.typesWithRules ??= typesWithRules(this.model)).has(type.name);
  }

  /** A type's own sequence or provider replaces `Default`. Other groups run beside it. */
  private underGroups(type: TypeModel, groups: readonly string[], bail: boolean): Plan | undefined {
    const { sequence, provider } = type;
    if (!groups.includes(DEFAULT_GROUP) || !(sequence ?? provider)) return this.fields(type, scopeOf(groups, bail));
    const choice: Choice = { of: 'object', type, bail };
    const replaced = provider
      ? ({ kind: 'provided', provider, choice, region: this.region } as const)
      : this.steps(choice, sequence?.steps ?? []);
    const others = groups.filter((group) => group !== DEFAULT_GROUP);
    const beside = others.length > 0 ? this.fields(type, scopeOf(others, bail)) : undefined;
    return replaced && beside
      ? { kind: 'together', plans: [replaced, beside], mayOverlap: true }
      : (replaced ?? beside);
  }

  private selected(selection: Selection, outer: Choice): Plan | undefined {
    const { skip, provider, bail = outer.bail } = selection;
    if (skip) return undefined;
    const choice = { ...outer, bail };
    return provider ? { kind: 'provided', provider, choice } : this.steps(choice, staticSteps(selection));
  }

  private arguments(type: TypeModel, scope: GroupScope, isFirstStep: boolean): Plan | undefined {
    return planFields(type, scope, this, (argument) => {
      const { selection = {} } = argument;
      if (!choosesGroups(selection))
        return this.value(type, argument, { ...scope, bail: selection.bail ?? scope.bail });
      // An argument's own choice replaces the field's, so it runs once however many steps the field has.
      return isFirstStep ? this.selected(selection, { of: 'argument', type, argument, bail: scope.bail }) : undefined;
    });
  }

  private fields(type: TypeModel, scope: GroupScope): Plan | undefined {
    return planFields(type, scope, this, (field) => this.value(type, field, scope));
  }

  private value(type: TypeModel, field: FieldModel, scope: GroupScope): Plan | undefined {
    return planValue(field, contextOf(this.model, scope, type, field), this, this.options.cascades ?? true);
  }
}
