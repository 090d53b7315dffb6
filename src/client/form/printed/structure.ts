import type { Rule } from '../../../core/definition';
import { DEFAULT_GROUP } from '../../../core/groups';
import { UNKNOWN_MEANING, type Meaning } from '../../../core/meaning';
import { readProperty, type TypeSet } from '../../../core/value-type';
import { evaluateNested, evaluateOnce } from '../../../engine/evaluate/cascade';
import type { Evaluate, Evaluation } from '../../../engine/evaluate/evaluate';
import { runningParts } from '../../../engine/evaluate/fields';
import {
  evaluateCollection,
  evaluateDepthLimit,
  evaluateElements,
  evaluateTypeTest,
} from '../../../engine/evaluate/structure';
import type { FieldsPlan, Part, Plan } from '../../../engine/plan/plan';
import { prefix } from '../../../engine/run/outcome';
import { withoutRedundant } from '../../../engine/run/redundant-issues';
import { contextAt, needOwners } from './meanings';
import { planAt, withEvaluator, type Place, type PrintedPlan } from './place';
import { boundRule } from './rule';

/** A form has no getters, and no field that waits for an async sibling. */
function evaluatePart({ field, plan }: Part, _type: unknown, evaluation: Evaluation): Evaluate {
  const evaluate = evaluation.of(plan);
  return (object, owner, run, depth) => {
    const found = evaluate(field ? readProperty(object as object, field.name) : object, owner, run, depth);
    return found && prefix(found, 'field', field?.name);
  };
}

type Fields = Readonly<Record<string, PrintedPlan>>;

/** The plans of an object's fields by name, with `''` for the rules on the whole object. */
export function fields(printed: Fields): (place: Place) => Plan | undefined {
  return (place) => {
    const isInGroups = place.groups?.some((group) => group === DEFAULT_GROUP || group === place.typeName) ?? true;
    const parts = Object.entries(printed).flatMap(([name, one]) => {
      const plan = planAt(one, { ...place, isInGroups, meaningIn: (owner) => (name ? owner.field(name) : owner) });
      return plan ? [{ field: name ? { name } : undefined, plan } as Part] : [];
    });
    const evaluator = (plan: FieldsPlan, evaluation: Evaluation): Evaluate =>
      runningParts(plan, evaluation, evaluatePart);
    return parts[0] && withEvaluator(evaluator, { kind: 'fields', parts });
  };
}

/** For fields whose rules wait until their siblings are validated. `order` has those siblings first. */
export function dependentFields(order: readonly string[], printed: Fields): PrintedPlan {
  return (place) => {
    const plan = fields(printed)(place) as FieldsPlan | undefined;
    needOwners(place.form);
    const partsNamed = (name: string): Part[] => plan?.parts.filter(({ field }) => (field?.name ?? '') === name) ?? [];
    return plan && { ...plan, runOrder: order.flatMap(partsNamed) };
  };
}

/** Validates a nested input object. With `only`, no other groups are passed to it. */
export function nested(typeName: string, only?: readonly string[], bail?: boolean): PrintedPlan {
  return ({ typePlan, groups: asked }) => {
    const groups = asked?.filter((group) => only?.includes(group) ?? true) ?? only;
    const target = groups?.length ? typePlan(typeName, groups, bail) : undefined;
    if (!target || (target.isFilled && !target.plan)) return undefined;
    return withEvaluator(evaluateNested, { kind: 'nested', target });
  };
}

export function once(key: string, printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, place);
    needOwners(place.form);
    return inner && withEvaluator(evaluateOnce, { kind: 'once', key, inner });
  };
}

export function elements(printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, { ...place, meaningIn: (owner) => place.meaningIn(owner).element });
    return inner && withEvaluator(evaluateElements, { kind: 'elements', inner });
  };
}

export function depthLimit(printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, place);
    return inner && withEvaluator(evaluateDepthLimit, { kind: 'depthLimit', inner });
  };
}

interface TypeTest {
  readonly types: TypeSet;
  /** Whether to test the value that a custom scalar stands for, rather than the raw one. */
  readonly reads?: boolean;
  readonly declaredBy?: Rule;
}

export function typeTest({ types, reads, declaredBy }: TypeTest, printed?: PrintedPlan): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    place.form.withoutRedundant = withoutRedundant;
    return withEvaluator(evaluateTypeTest, {
      kind: 'typeTest',
      types,
      readAs: reads ? contextAt(place).meaning : undefined,
      declaredBy: declaredBy && boundRule(declaredBy),
      inner: planAt(printed, place),
    });
  };
}

/** For a check that may find the value to be of the wrong type, which makes its other violations pointless. */
export function hidingOthers(printed: PrintedPlan): PrintedPlan {
  return (place) => {
    place.form.withoutRedundant = withoutRedundant;
    return planAt(printed, place);
  };
}

export function collection(
  rule: Rule,
  printed: readonly (readonly [key: string, isRequired: boolean, plan?: PrintedPlan])[],
  allowsExtraFields: boolean,
): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const inside = { ...place, meaningIn: (): Meaning => UNKNOWN_MEANING };
    const members = new Map(printed.map(([key, isRequired, one]) => [key, { isRequired, plan: planAt(one, inside) }]));
    return withEvaluator(evaluateCollection, { kind: 'collection', rule: boundRule(rule), members, allowsExtraFields });
  };
}
