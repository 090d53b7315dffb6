import type { BoundRule, RuleLocation } from '../../core/definition';
import { Meaning, UNKNOWN_MEANING } from '../../core/meaning';
import { Model, type FieldModel, type TypeModel } from '../../core/model';
import { everyRule } from '../../core/rule';
import { typesOfShape } from '../../core/shape';
import { OBJECT, type TypeSet } from '../../core/value-type';
import type { GroupScope } from './scope';
import type { Wrap } from './updates';

/** Where a rule is being planned. */
export interface PlanningContext extends RuleLocation {
  readonly scope: GroupScope;
  /** Absent for a single value. */
  readonly type: TypeModel | undefined;
  /** Absent for the rules on a whole object. */
  readonly field: FieldModel | undefined;
  /** Set where `stored` concerns the rules, for those that stand directly on the field or the type. */
  readonly wrap: Wrap | undefined;
  /** The types that the parsed value can still have, after the tests around the rule. */
  readonly types: TypeSet;
  /** The same for what the value stands for, such as the text of a `URL`. */
  readonly readTypes: TypeSet;
  /** A `type` rule without types, which words a wrong type also for the elements and inside branches. */
  readonly typeWording?: BoundRule;
  /** Whether the value is one of many that belong to the same object. */
  readonly isElement: boolean;
  /** Whether presence rules let it be left out, as all members of a `@oneOf` input but one are. */
  readonly mayBeAbsent: boolean;
  /** Whether it lies inside a warning or a report. */
  readonly isAdvisory?: boolean;
  /** The field's name, if more than one of its rules leads into its nested objects. */
  readonly repeatedCascade: string | undefined;
}

const unchanged = (owner: unknown): unknown => owner;

/** For the rules of a field, or without one for those of the whole object or of a single value. */
export function contextOf(model: Model, scope: GroupScope, type?: TypeModel, field?: FieldModel): PlanningContext {
  const ownerMeaning = type?.meaning ?? UNKNOWN_MEANING;
  const meaning = field?.meaning ?? ownerMeaning;
  const onObject = type !== undefined && field === undefined;
  const types = onObject ? OBJECT : typesOfShape(meaning.shape);
  const rules = everyRule(field?.rules ?? []);
  const isRepeated = rules.length > 1 && rules.filter(({ definition }) => definition.cascades).length > 1;
  return {
    scope,
    type,
    field,
    wrap: undefined,
    meaning,
    ownerMeaning,
    shape: meaning.shape,
    ownerShape: ownerMeaning.shape,
    fieldShapes: model.fieldShapes,
    onObject,
    instantiate: type?.instantiate ?? unchanged,
    referenced: undefined,
    types,
    readTypes: types,
    isElement: false,
    mayBeAbsent: !onObject && type?.isOneOf === true,
    repeatedCascade: isRepeated ? field?.name : undefined,
  };
}

/** For a value inside the one at hand. Without a meaning, nothing is known of it. */
export function atPart(context: PlanningContext, meaning: Meaning = UNKNOWN_MEANING): PlanningContext {
  const { shape } = meaning;
  const types = typesOfShape(shape);
  const typeWording = meaning === context.meaning.element ? context.typeWording : undefined;
  return { ...context, meaning, shape, types, readTypes: types, typeWording, isElement: true, mayBeAbsent: false };
}

export function atElements(context: PlanningContext): PlanningContext {
  return atPart(context, context.meaning.element);
}

/** For the rules that a condition picks. Their author has said when the value is needed, even in a `@oneOf` input. */
export function inBranch(context: PlanningContext): PlanningContext {
  return context.mayBeAbsent ? { ...context, mayBeAbsent: false } : context;
}
