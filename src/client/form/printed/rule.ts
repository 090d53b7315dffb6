import type { BoundRule, CommonOptions, Definition, Rule } from '../../../core/definition';
import type { Notation } from '../../../core/meaning';
import type { PlanningContext } from '../../../engine/plan/context';
import { BUILT_IN_RULE } from '../../../engine/run/built-in-rule';
import { planAt, type Place, type PrintedPlan } from './place';

/** The generator has checked and normalised the options, and left out those that have their default. */
export function boundRule(declared: Rule): BoundRule {
  const { definition } = declared;
  const { message, payload } = declared.options as CommonOptions;
  const options = Object.fromEntries(
    Object.entries(definition.options).map(([name, spec]) => [name, spec.default as unknown]),
  );
  return { ...BUILT_IN_RULE, definition, options: { ...options, ...declared.options }, message, payload, declared };
}

/** A rule of which only the words are needed, because the plan says all that it does. */
export function worded(name: string, messages: Definition['messages'], options: Rule['options'] = {}): Rule {
  return { definition: { ...BUILT_IN_RULE.definition, name, messages }, options };
}

/** As much of the context as built-in constraints read. */
export function contextAt({ meaning, ownerMeaning }: Place): PlanningContext {
  return { meaning, ownerMeaning, shape: meaning.shape, onObject: meaning === ownerMeaning } as PlanningContext;
}

/** For a notation that is no data, such as the reader of a date format. */
export function notationOf(rule: Rule): Notation | undefined {
  return rule.definition.notation?.(boundRule(rule).options);
}

export function withNotation(notation: Notation | undefined, inner: PrintedPlan): PrintedPlan {
  return (place) => planAt(inner, { ...place, meaning: place.meaning.withNotation(notation) });
}
