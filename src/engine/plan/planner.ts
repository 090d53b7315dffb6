import { bindRules, handedOnBy } from '../../core/bind';
import { DEFAULT_GROUP, type Groups, type Selection, type Sequence } from '../../core/groups';
import type { FieldModel, Model, TypeModel } from '../../core/model';
import type { BoundRule, Rule } from '../../core/rule';
import type { Limits } from '../../core/settings';
import { planCascade } from './cascade';
import { planParts, planValue, siteOf } from './fields';
import { field, together, type Node, type Slot, type Step } from './node';
import { planRules } from './rules';
import {
  checkedSteps,
  choosesGroups,
  planProvided,
  planSteps,
  providerOf,
  staticSteps,
  type PlanStep,
} from './selection';
import type { Scope, Site, TypePlanner } from './site';
import { knownGroups, typesWithRules } from './survey';

export interface PlannerOptions {
  /** Whether nested objects in a schema are validated without a `valid` rule. Default: true. */
  readonly cascades?: boolean;
  /** Gives a faster step with the same results. */
  readonly optimise?: (node: Node) => Step;
  /** Throws if rules that are known only at run time are faulty. */
  readonly verifyLate?: (declared: readonly Rule[], bound: readonly BoundRule[], site: Site) => void;
  /** Throws for a group that no rule has. Without it such a group is empty. */
  readonly refuseGroup?: (group: string, known: ReadonlySet<string>) => never;
}

/** Types nested deeper than this are planned from a queue, so that a long chain of them cannot overflow the stack. */
const MAX_NESTING = 32;

const nothing: Step = () => undefined;

/** Answers every question of groups, once for each type and set of groups. */
export class Planner implements TypePlanner {
  private readonly slots = new Map<string, Slot>();
  private readonly choices = new Map<string, Node | undefined>();
  private readonly queue: (() => void)[] = [];
  private nesting = 0;
  private groups: ReadonlySet<string> | undefined;
  private liveTypes: ReadonlySet<string> | undefined;

  constructor(
    readonly model: Model,
    readonly limits: Limits,
    private readonly options: PlannerOptions = {},
  ) {}

  /** The plan for a field's arguments, under what `@validate` says. */
  operation(type: TypeModel): Node | undefined {
    if (!this.isLive(type)) return undefined;
    return this.selected(type.selection ?? {}, type, this.model.settings.bail ?? false, (groups, isFirst, bail) => {
      const scope = { groups, cascaded: groups, bail };
      return planParts(this, type, scope, (argument) => {
        const { selection = {} } = argument;
        if (!choosesGroups(selection)) return this.value(type, argument, { ...scope, bail: selection.bail ?? bail });
        // An argument's own choice replaces the field's, so it runs once however many steps the field has.
        return isFirst ? this.argument(type, argument, selection, bail) : undefined;
      });
    });
  }

  /** The plan for a value outside a schema: its own rules, then those of its type. */
  root(
    rules: readonly BoundRule[],
    cascade: { typeName: string | undefined } | undefined,
    groups: Groups,
    bail: boolean,
  ): Node | undefined {
    return planSteps(checkedSteps(groups), (step) => {
      const site = siteOf(this, undefined, { groups: step, cascaded: step, bail }, undefined);
      return together([field(undefined, planRules(rules, site)), cascade && planCascade(site, step, cascade.typeName)]);
    });
  }

  slot(type: TypeModel, asked: readonly string[], bail: boolean): Slot {
    const groups = [...new Set(asked)].sort();
    const key = JSON.stringify([type.key, groups, bail]);
    const known = this.slots.get(key);
    if (known) return known;
    const slot: Slot = { node: null, run: (...at) => (slot.run = this.stepOf(slot.node ?? undefined))(...at) };
    this.slots.set(key, slot);
    this.enqueue(() => (slot.node = this.isLive(type) ? this.object(type, groups, bail) : undefined));
    return slot;
  }

  chosen(type: TypeModel, groups: Groups, bail: boolean): Node | undefined {
    const steps = this.knownSteps(groups);
    const key = JSON.stringify([type.key, steps, bail]);
    if (!this.choices.has(key)) {
      this.choices.set(
        key,
        planSteps(steps, (step) => this.slot(type, step, bail).node ?? undefined),
      );
    }
    return this.choices.get(key);
  }

  late(declared: readonly Rule[], by: BoundRule, site: Site): Node | undefined {
    const binding = { settings: this.model.settings, owner: by.owner, typeNames: site.type?.lineage ?? [] };
    const rules = bindRules(declared, binding, handedOnBy(by));
    this.options.verifyLate?.(declared, rules, site);
    return planRules(rules, site);
  }

  stepOf(node: Node | undefined): Step {
    return node ? (this.options.optimise?.(node) ?? node.run) : nothing;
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
      // A slot that was left unfilled would pass every value.
      this.slots.clear();
      this.queue.length = 0;
      throw error;
    } finally {
      this.nesting--;
    }
  }

  private isLive(type: TypeModel): boolean {
    return !type.shapes || (this.liveTypes ??= typesWithRules(this.model)).has(type.name);
  }

  private readonly knownSteps = (groups: unknown): Sequence['steps'] => {
    const known = (this.groups ??= knownGroups(this.model));
    return checkedSteps(groups).map((step) =>
      step.filter((group) => known.has(group) || this.options.refuseGroup?.(group, known)),
    );
  };

  /** A type's own sequence or provider replaces `Default`. Other groups run beside it. */
  private object(type: TypeModel, groups: readonly string[], bail: boolean): Node | undefined {
    const plain = (own: readonly string[], cascaded: readonly string[]): Node | undefined => {
      const scope = { groups: own, cascaded, bail };
      return planParts(this, type, scope, (model) => this.value(type, model, scope));
    };
    const { sequence, provider } = type;
    if (!groups.includes(DEFAULT_GROUP) || !(sequence ?? provider)) return plain(groups, groups);

    const planStep: PlanStep = (step, isFirst) => this.fast(plain(step, isFirst ? [DEFAULT_GROUP] : []));
    const replaced = provider
      ? planProvided(providerOf(provider, type, this.model.settings), this.knownSteps, planStep)
      : planSteps(sequence?.steps ?? [], planStep);
    const others = groups.filter((group) => group !== DEFAULT_GROUP);
    const beside = plain(others, others);
    const both = together([replaced, beside]);
    if (!both || !replaced || !beside) return both;
    const run: Step = (value, parent, state, depth) => {
      const found = both.run(value, parent, state, depth);
      if (found) state.needsTidying = true;
      return found;
    };
    return { run };
  }

  private value(type: TypeModel, model: FieldModel, scope: Scope): Node | undefined {
    return planValue(model, siteOf(this, type, scope, model.shape), this.options.cascades ?? true);
  }

  private argument(type: TypeModel, model: FieldModel, selection: Selection, outerBail: boolean): Node | undefined {
    return this.selected(selection, type, outerBail, (groups, _isFirst, bail) =>
      this.value(type, model, { groups, cascaded: groups, bail }),
    );
  }

  private selected(
    selection: Selection,
    type: TypeModel,
    outerBail: boolean,
    plan: (groups: readonly string[], isFirst: boolean, bail: boolean) => Node | undefined,
  ): Node | undefined {
    if (selection.skip) return undefined;
    const planStep: PlanStep = (groups, isFirst) => this.fast(plan(groups, isFirst, selection.bail ?? outerBail));
    if (!selection.provider) return planSteps(staticSteps(selection), planStep);
    return planProvided(providerOf(selection.provider, type, this.model.settings), this.knownSteps, planStep);
  }

  /** Optimises a node at its first use, so that start-up pays for none. */
  private fast(node: Node | undefined): Node | undefined {
    let step: Step | undefined;
    return node && { run: (value, parent, state, depth) => (step ??= this.stepOf(node))(value, parent, state, depth) };
  }
}
