// Which types a rule takes, and the tests that keep other types from it.
import type { BoundRule } from '../../core/definition';
import { Meaning, UNKNOWN_MEANING } from '../../core/meaning';
import { byOptions, receivesOf } from '../../core/rule';
import { typesOfShape, type Shape } from '../../core/shape';
import { ANY, LIST, NUMBER, OBJECT, STRING, typeSetOf, type TypeSet } from '../../core/value-type';
import type { PlanningContext } from './context';
import type { Plan } from './plan';

export function acceptedTypes(rule: BoundRule, meaning: Meaning = UNKNOWN_MEANING): TypeSet {
  const types = typeSetOf(byOptions(rule.definition.appliesTo, rule.options));
  const readsTextAsNumber = meaning.notation?.kind === 'decimal' && receivesOf(rule) === 'comparable';
  return readsTextAsNumber && types & NUMBER ? types | STRING : types;
}

/** A `type` rule that names no type, and so only sets the message or the code of the other rules' tests. */
export function onlyWordsTypes({ definition, options }: BoundRule): boolean {
  return definition.declaresType === true && options.type === undefined;
}

/** Whether the rule goes on to the elements of a value of this shape. */
export function reachesElements(rule: BoundRule, shape: Shape | undefined): shape is Shape & { kind: 'list' } {
  return (
    shape?.kind === 'list' &&
    (byOptions(rule.definition.perElement, rule.options) ?? (acceptedTypes(rule) & LIST) === 0)
  );
}

/** The meaning of what the rule judges: the value, or its elements at some depth. */
export function judgedMeaning(rule: BoundRule, meaning: Meaning): Meaning {
  return reachesElements(rule, meaning.shape) ? judgedMeaning(rule, meaning.element) : meaning;
}

/** Whether the rule judges what a value stands for, which may have another type than the parsed value. */
function judgesReadValue(rule: BoundRule, { shape, onObject }: PlanningContext): boolean {
  if (onObject || typesOfShape(shape) !== ANY) return false;
  const receives = receivesOf(rule);
  return receives === 'primitive' || receives === 'comparable';
}

/** Plans `inner` behind the tests that all these rules need. */
export function behindTypeTests(
  rules: readonly BoundRule[],
  context: PlanningContext,
  planInner: (narrowed: PlanningContext) => Plan | undefined,
): Plan | undefined {
  const { meaning } = context;
  let parsed = ANY;
  let read = ANY;
  for (const rule of rules) {
    if (judgesReadValue(rule, context)) read &= acceptedTypes(rule, meaning);
    else parsed &= acceptedTypes(rule, meaning);
  }
  // Only an object, or a scalar with `read`, stands for something else. Otherwise one test serves all the rules.
  if (!meaning.read && (context.types & parsed & OBJECT) === 0) {
    parsed &= read;
    read = ANY;
  }
  // Groups that are asked for together may leave no type. Each rule then tests for its own.
  const narrow = (known: TypeSet, accepted: TypeSet): TypeSet =>
    known & accepted || (rules.length > 1 ? known : accepted);
  const types = narrow(context.types, parsed);
  const readTypes = narrow(context.readTypes, read);
  if (types === context.types && readTypes === context.readTypes) return planInner(context);

  const declaredBy = rules.find(({ definition }) => definition.declaresType) ?? context.typeWording;
  let inner = planInner({ ...context, types, readTypes });
  if (readTypes !== context.readTypes)
    inner = { kind: 'typeTest', types: readTypes, readAs: meaning, declaredBy, inner };
  return types === context.types ? inner : { kind: 'typeTest', types, readAs: undefined, declaredBy, inner };
}
