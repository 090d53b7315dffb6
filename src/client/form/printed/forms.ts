import { checkedSteps } from '../../../core/groups';
import { Meaning, type MeaningSource } from '../../../core/meaning';
import { lazily, passAll, type Evaluation } from '../../../engine/evaluate/evaluate';
import { evaluateObject } from '../../../engine/evaluate/fields';
import type { ObjectPlan, TypePlan } from '../../../engine/plan/plan';
import type { Form, Runner } from '../form';
import { createInputJudge } from '../judge';
import { createOperationJudge } from '../operation';
import { unlessMisled } from '../refused';
import { schemaOf, type FormSchema } from '../schema';
import type { FormSpec } from '../spec';
import { parseShape } from '../types';
import { plansInOrder } from './order';
import { planAt, withEvaluator, type Evaluated, type Place } from './place';

function meaningsOf({ types }: Form): MeaningSource {
  const known: Record<string, ReadonlyMap<string, Meaning>> = {};
  const source: MeaningSource = {
    // No GraphQL name has a space, so none is taken for a member of Object.
    fieldMeanings: (name) =>
      (known[` ${name}`] ??= new Map(
        Object.entries(types.get(name)?.fields ?? {}).map(([key, { type, notation }]) => [
          key,
          new Meaning(parseShape(type, types), source, notation),
        ]),
      )),
  };
  return source;
}

function typePlansOf(form: Form): Place['typePlan'] {
  const [source, known] = [meaningsOf(form), new Map<string, TypePlan>()];
  const typePlan: Place['typePlan'] = (name, groups, bail) => {
    const key = JSON.stringify([name, groups, bail]);
    let target = known.get(key);
    if (target) return target;
    known.set(key, (target = {} as TypePlan));
    const meaning = new Meaning({ kind: 'object', name }, source);
    const printed = form.types.get(name)?.[bail ? 'bailingPlan' : 'plan'];
    const inner = planAt(printed, { form, typePlan, groups, meaning, ownerMeaning: meaning });
    const type = { meaning } as ObjectPlan['type'];
    target.plan = inner && withEvaluator(evaluateObject, { kind: 'object', type, inner });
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
