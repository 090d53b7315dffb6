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
  /** Absent for a single value outside a schema. */
  readonly type: TypeModel | undefined;
  /** Absent for the rules on a whole object. */
  readonly field: FieldModel | undefined;
  /** Adapts a rule to updates with `stored`. Set only for the rules directly on the field or the type. */
  readonly wrap: Wrap | undefined;
  /** The types that the parsed value can still have, after the tests around the rule. */
  readonly types: TypeSet;
  /** The types that the value can still have once it is read, as a `URL` is read as text. */
  readonly readTypes: TypeSet;
  /** A `type` rule that only sets the message for a wrong type. It also applies to elements and inside branches. */
  readonly typeWording?: BoundRule;
  /** Whether the value is an element or a JSON member of a field, so that one object may have many such values. */
  readonly isElement: boolean;
  /** Whether presence rules allow the value to be absent, as all but one member of a `@oneOf` input are. */
  readonly mayBeAbsent: boolean;
  /** Whether the rule is nested in a `warning` or `report` rule. */
  readonly isAdvisory?: boolean;
  /** The field's name, if more than one of its rules leads into its nested objects. */
  readonly repeatedCascade: string | undefined;
}

const unchanged = (owner: unknown): unknown => owner;

/** The context for the rules of `field`, or without a field for those of the whole object or of a single value. */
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

/** The context for a part of the current value. Without `meaning`, the part's type is unknown. */
export function atPart(context: PlanningContext, meaning: Meaning = UNKNOWN_MEANING): PlanningContext {
  const { shape } = meaning;
  const types = typesOfShape(shape);
  const typeWording = meaning === context.meaning.element ? context.typeWording : undefined;
  return { ...context, meaning, shape, types, readTypes: types, typeWording, isElement: true, mayBeAbsent: false };
}

export function atElements(context: PlanningContext): PlanningContext {
  return atPart(context, context.meaning.element);
}

/**
 * The context for the branch of a condition. The condition says when the value is required, even in a `@oneOf` input.
 */
export function inBranch(context: PlanningContext): PlanningContext {
  return context.mayBeAbsent ? { ...context, mayBeAbsent: false } : context;
}
