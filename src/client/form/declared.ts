// Format 1: the generated file holds the declarations, and the server's planner plans them in the browser.
import { checkedSteps } from '../../core/groups';
import type { TypeDeclaration } from '../../core/mapping';
import { Model } from '../../core/model';
import type { Evaluate } from '../../engine/evaluate/evaluate';
import { Evaluator } from '../../engine/evaluate/evaluator';
import type { Plan } from '../../engine/plan/plan';
import { Planner } from '../../engine/plan/planner';
import { inWholeRun } from './async-run';
import type { Runner } from './form';
import { createInputJudge } from './judge';
import { createOperationJudge } from './operation';
import { schemaOf, type FormSchema } from './schema';
import type { FieldSpec, FormSpec, TypeSpec } from './spec';
import { parseShape, type Types } from './types';
import { unlessMisled } from './unknown';

class FormEvaluator extends Evaluator {
  override of(plan: Plan | undefined): Evaluate {
    return plan ? unlessMisled(plan, super.of(plan)) : super.of(plan);
  }
}

function declarationOf(type: TypeSpec, types: Types): TypeDeclaration {
  const { fields = {}, rules, groupSequence, validate, oneOf } = type;
  const table = <T>(pick: (field: FieldSpec) => T): Record<string, T> =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, pick(field)]));
  return {
    shapes: new Map(Object.entries(fields).map(([name, field]) => [name, parseShape(field.type, types)])),
    properties: table((field) => field.rules ?? []),
    selections: table((field) => field.validate ?? {}),
    constraints: rules,
    groupSequence,
    selection: validate,
    oneOf,
  };
}

const planDeclarations: Runner = (form, name, groups) => {
  const { types, settings, limits } = form;
  const declarations = Object.fromEntries([...types].map(([key, type]) => [key, declarationOf(type, types)]));
  const planner = new Planner(new Model([declarations], settings));
  const type = planner.model.type(name);
  const plan = groups ? planner.object(type, checkedSteps(groups), settings.bail ?? false) : planner.operation(type);
  return inWholeRun(form, new FormEvaluator(planner, limits.maxDepth).of(plan));
};

/** For generated code of format 1. */
export function createFormSchema<Values>(spec: FormSpec): FormSchema<Values> {
  return schemaOf(spec, spec.calls ? createOperationJudge : createInputJudge, planDeclarations);
}

/** For generated code of format 1. */
export const createPlainFormSchema = createFormSchema;
