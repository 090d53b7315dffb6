// What is declared about a form's values, for the rules that compare them.
import type { Rule } from '../../../core/definition';
import { Meaning, type MeaningSource, type Notation } from '../../../core/meaning';
import { conditionalNotation } from '../../../core/notation';
import type { PlanningContext } from '../../../engine/plan/context';
import { Owner } from '../../../engine/run/owner';
import type { Form } from '../form';
import { parseShape } from '../types';
import { planAt, type Place, type PrintedPlan } from './place';
import { boundRule } from './rule';

export function meaningOfType({ types }: Form, name: string): Meaning {
  const source: MeaningSource = {
    fieldMeanings: (typeName) =>
      new Map(
        Object.entries(types.get(typeName)?.fields ?? {}).map(([key, { type, notation }]) => [
          key,
          new Meaning(parseShape(type, types), source, notation),
        ]),
      ),
  };
  return new Meaning({ kind: 'object', name }, source);
}

/** The part of a `PlanningContext` that built-in constraints read. */
export function contextAt({ form, typeName, meaningIn }: Place): PlanningContext {
  const ownerMeaning = meaningOfType(form, typeName);
  const meaning = meaningIn(ownerMeaning);
  return { meaning, ownerMeaning, shape: meaning.shape, onObject: meaning === ownerMeaning } as PlanningContext;
}

export function needOwners(form: Form): void {
  form.createOwner = (typeName, object, outer): Owner => new Owner(object, meaningOfType(form, typeName), outer);
}

/** Gets a notation from its rule, for one that cannot be printed as data, such as a date format's reader. */
export function notationOf(rule: Rule): Notation | undefined {
  return rule.definition.notation?.(boundRule(rule).options);
}

/** `notationOf` for a rule that is declared in only some branches. */
export function conditionalNotationOf(rule: Rule): Notation | undefined {
  return conditionalNotation(notationOf(rule));
}

export function withNotation(notation: Notation | undefined, inner: PrintedPlan): PrintedPlan {
  return (place) => planAt(inner, { ...place, meaningIn: (owner) => place.meaningIn(owner).withNotation(notation) });
}
