// Format 2: the generated file holds the plan, as calls of the functions in this folder. Each hands one kind of plan
// to the server's evaluator for that kind, so a bundle has only the evaluators that its forms use.
import type { Meaning } from '../../../core/meaning';
import type { Evaluate, Evaluation } from '../../../engine/evaluate/evaluate';
import { evaluateTogether } from '../../../engine/evaluate/order';
import { withoutEmpty, type Plan, type TypePlan } from '../../../engine/plan/plan';
import type { Form } from '../form';

/** The context in which a generated plan is built: its form, type and groups. */
export interface Place {
  readonly form: Form;
  readonly typePlan: (typeName: string, groups: readonly string[] | undefined, bail?: boolean) => TypePlan;
  /** The type that owns the value. */
  readonly typeName: string;
  /** Gets the value's type information from its owner's. A function, because few plans need it. */
  readonly meaningIn: (owner: Meaning) => Meaning;
  /** The groups that were asked for. Undefined where the generator knew them, and printed only their rules. */
  readonly groups: readonly string[] | undefined;
  /** Whether the rules here are in one of the groups. Unless `inGroups` says otherwise, they are in `Default`. */
  readonly isInGroups?: boolean;
}

/** Builds a plan in a context, or gives undefined if there is nothing to check. The plans in a list run together. */
export type PrintedPlan = ((place: Place) => Plan | undefined) | readonly PrintedPlan[];

export type Evaluated = Plan & { readonly evaluator: (plan: Plan, evaluation: Evaluation) => Evaluate };

/** Attaches an evaluator to a plan. The plan may omit the properties that no evaluator in a form reads. */
export function withEvaluator<Kind extends Plan>(
  evaluator: (plan: Kind, evaluation: Evaluation) => Evaluate,
  plan: Partial<Kind> & Pick<Kind, 'kind'>,
): Plan {
  return { ...plan, evaluator } as unknown as Plan;
}

export function planAt(printed: PrintedPlan | undefined, place: Place): Plan | undefined {
  if (typeof printed !== 'object') return printed?.(place);
  const plans = withoutEmpty(printed.map((one) => planAt(one, place)));
  return plans.length > 1 ? withEvaluator(evaluateTogether, { kind: 'together', plans }) : plans[0];
}
