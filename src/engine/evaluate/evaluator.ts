import type { Plan, TypePlan } from '../plan/plan';
import { Planner } from '../plan/planner';
import { callsLookupOrCallback, needsSizeGuard } from '../plan/size-bounds';
import { evaluateAdvisory } from './advisory';
import { evaluateNested, evaluateOnce, evaluateUntyped } from './cascade';
import { evaluateCheck } from './check';
import { lazily, passAll, type Evaluate, type Evaluation, type Lazy } from './evaluate';
import { evaluateAfterSiblings, evaluateFields, evaluateObject } from './fields';
import { evaluateOnUpdate } from './on-update';
import { evaluateAlternatives, evaluateCondition, evaluateInOrder, evaluateSwitch, evaluateTogether } from './order';
import { evaluateAnyReferring } from './outer-references';
import { evaluateBoundsFirst, evaluateRule, type BoundedEvaluation } from './oversized';
import { evaluateProvided } from './providers';
import { callerWithRecord } from './record-tools';
import { evaluateStored } from './stored';
import { evaluateCollection, evaluateDepthLimit, evaluateElements, evaluateTypeTest } from './structure';
import { evaluateWithRecords } from './with-records';

/** Gives a faster function with the same results as `evaluation.of(plan)`, or undefined if it cannot. */
export type Optimise = (plan: Plan, evaluation: Evaluation) => Evaluate | undefined;

const EVALUATORS: {
  [Kind in Plan['kind']]: (plan: Extract<Plan, { kind: Kind }>, evaluation: Evaluation) => Evaluate;
} = {
  together: evaluateTogether,
  inOrder: evaluateInOrder,
  rule: evaluateRule,
  advisory: evaluateAdvisory,
  condition: evaluateCondition,
  alternatives: evaluateAlternatives,
  switch: evaluateSwitch,
  object: evaluateObject,
  stored: evaluateStored,
  onUpdate: evaluateOnUpdate,
  withRecords: evaluateWithRecords,
  fields: evaluateFields,
  afterSiblings: evaluateAfterSiblings,
  typeTest: evaluateTypeTest,
  elements: evaluateElements,
  depthLimit: evaluateDepthLimit,
  collection: evaluateCollection,
  nested: evaluateNested,
  untyped: evaluateUntyped,
  once: evaluateOnce,
  check: (plan, evaluation) => evaluateCheck(plan, evaluation, callerWithRecord(plan, evaluation)),
  referring: evaluateAnyReferring,
  provided: evaluateProvided,
};

/** Requests choose groups, so the cache of plans for those groups needs a size limit. */
const MAX_KEPT_CHOICES = 500;
const MAX_TYPE_PLANS_FOR_CHOICES = 5000;

/** Turns plans into functions. */
export class Evaluator implements BoundedEvaluation {
  private readonly types = new WeakMap<TypePlan, Lazy>();
  private readonly choices = new WeakMap<object, Map<string, Evaluate>>();
  private keptChoices = 0;
  private typePlansForChoices = 0;
  private restricted: Evaluator | undefined;

  constructor(
    readonly planner: Planner,
    readonly maxDepth: number,
    private readonly optimise?: Optimise,
    /** Set in the evaluator for oversized values. */
    private readonly skipsLookupsAndCallbacks = false,
  ) {}

  private get hasRoom(): boolean {
    return this.keptChoices < MAX_KEPT_CHOICES && this.typePlansForChoices < MAX_TYPE_PLANS_FOR_CHOICES;
  }

  get forOversized(): Evaluation {
    return (this.restricted ??= new Evaluator(this.planner, this.maxDepth, undefined, true));
  }

  of(plan: Plan | undefined): Evaluate {
    return plan ? this.around(plan, this) : passAll;
  }

  around(plan: Plan, inner: Evaluation): Evaluate {
    if (this.skipsLookupsAndCallbacks) {
      if (plan.kind === 'stored' || (plan.kind === 'check' && callsLookupOrCallback(plan.rule))) return passAll;
      // The provider is not called, so, as in a form, only the rules that do not depend on its groups run.
      if (plan.kind === 'provided') return this.chosen(plan, '', (planner) => planner.steps(plan.choice, []));
    } else if (plan.kind === 'together' && needsSizeGuard(plan)) return evaluateBoundsFirst(plan, inner, this);
    return (EVALUATORS[plan.kind] as (plan: Plan, evaluation: Evaluation) => Evaluate)(plan, inner);
  }

  optimised(plan: Plan | undefined): Evaluate {
    return (plan && this.optimise?.(plan, this)) ?? this.of(plan);
  }

  ofType(target: TypePlan): Lazy {
    let lazy = this.types.get(target);
    if (!lazy) this.types.set(target, (lazy = lazily(() => this.optimised(target.plan))));
    return lazy;
  }

  chosen(subject: object, key: string, plan: (planner: Planner) => Plan | undefined): Evaluate {
    const known = this.choices.get(subject)?.get(key);
    if (known) return known;
    const { planner } = this;
    if (!this.hasRoom) {
      const passing = new Evaluator(planner.fork(), this.maxDepth, undefined, this.skipsLookupsAndCallbacks);
      return passing.of(plan(passing.planner));
    }
    const sizeBefore = planner.size;
    const evaluate = this.optimised(plan(planner));
    this.keptChoices++;
    this.typePlansForChoices += planner.size - sizeBefore;
    this.choices.set(subject, (this.choices.get(subject) ?? new Map<string, Evaluate>()).set(key, evaluate));
    return evaluate;
  }
}
