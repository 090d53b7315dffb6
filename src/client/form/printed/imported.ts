import { bindRules } from '../../../core/bind';
import type { Rule } from '../../../core/definition';
import { Model } from '../../../core/model';
import { typesOfShape, type FieldShapes, type Shape } from '../../../core/shape';
import { Evaluator } from '../../../engine/evaluate/evaluator';
import { contextOf } from '../../../engine/plan/context';
import type { CheckPlan } from '../../../engine/plan/plan';
import { Planner } from '../../../engine/plan/planner';
import { scopeOf } from '../../../engine/plan/scope';
import { inWholeRun } from '../async-run';
import { parseShape, type Types } from '../types';
import { contextAt, needOwners } from './meanings';
import { withEvaluator, type PrintedPlan } from './place';

/**
 * The group of the rules that an imported check delegates to. Those that name their own groups are left to the server.
 */
const OWN_GROUP = ['(imported)'];

function fieldShapesOf(types: Types): FieldShapes {
  return (name) => {
    const fields = Object.entries(types.get(name)?.fields ?? {});
    return new Map<string, Shape>(fields.map(([key, { type }]) => [key, parseShape(type, types)]));
  };
}

/** A user's own constraint. Its check may be async, or hand back other rules, so it gets the whole engine. */
export function imported({ definition, options }: Rule, mayBeAbsent = false): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const [{ form }, own] = [place, contextAt(place)];
    const planner = new Planner(new Model([], form.settings));
    const binding = { settings: form.settings, owner: '', typeNames: [] };
    const rules = bindRules({ definition, options: { ...options, groups: OWN_GROUP } }, binding);
    const types = typesOfShape(own.shape);
    const context = {
      ...contextOf(planner.model, scopeOf(OWN_GROUP, false), planner.model.type('')),
      ...own,
      ownerShape: own.ownerMeaning.shape,
      fieldShapes: fieldShapesOf(form.types),
      types,
      readTypes: types,
      mayBeAbsent,
    };
    needOwners(form);
    const evaluate = inWholeRun(form, new Evaluator(planner, form.limits.maxDepth).of(planner.rules(rules, context)));
    return withEvaluator<CheckPlan>(() => evaluate, { kind: 'check' });
  };
}
