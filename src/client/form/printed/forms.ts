import { checkedSteps } from '../../../core/groups';
import { lazily, passAll, type Evaluate, type Evaluation } from '../../../engine/evaluate/evaluate';
import type { ObjectPlan, TypePlan } from '../../../engine/plan/plan';
import type { Owner } from '../../../engine/run/owner';
import type { Form, Runner } from '../form';
import { createInputJudge } from '../judge';
import { createOperationJudge } from '../operation';
import { schemaOf, type FormSchema } from '../schema';
import type { FormSpec } from '../spec';
import { unlessMisled } from '../unknown';
import { plansInOrder } from './order';
import { planAt, withEvaluator, type Evaluated, type Place } from './place';

function typePlansOf(form: Form): Place['typePlan'] {
  const known = new Map<string, TypePlan>();
  const typePlan: Place['typePlan'] = (typeName, groups, bail) => {
    const key = JSON.stringify([typeName, groups, bail]);
    let target = known.get(key);
    if (target) return target;
    known.set(key, (target = {} as TypePlan));
    const printed = form.types.get(typeName)?.[bail ? 'bailingPlan' : 'plan'];
    const inner = planAt(printed, { form, typePlan, typeName, groups, meaningIn: (owner) => owner });
    const evaluator = (_plan: ObjectPlan, evaluation: Evaluation): Evaluate => {
      const evaluate = evaluation.of(inner);
      return (object, outer, run, depth) =>
        evaluate(object, form.createOwner?.(typeName, object, outer) ?? ({ object } as Owner), run, depth);
    };
    target.plan = inner && withEvaluator(evaluator, { kind: 'object' });
    target.isFilled = true;
    return target;
  };
  return typePlan;
}

const runPrinted: Runner = (form, name, groups) => {
  const typePlan = typePlansOf(form);
  const evaluation = {
    maxDepth: form.limits.maxDepth,
    of: (plan) => (plan ? unlessMisled(plan, (plan as Evaluated).evaluator(plan, evaluation)) : passAll),
    ofType: (target) => lazily(() => evaluation.of(target.plan)),
  } as Evaluation;
  return evaluation.of(
    groups
      ? plansInOrder(checkedSteps(groups).map((step) => typePlan(name, step, form.settings.bail).plan))
      : typePlan(name, undefined).plan,
  );
};

export function inputForm<Values>(spec: FormSpec): FormSchema<Values> {
  return schemaOf(spec, createInputJudge, runPrinted);
}

export function operationForm<Values>(spec: FormSpec): FormSchema<Values> {
  return schemaOf(spec, createOperationJudge, runPrinted);
}
