import type { Rule } from '../../../core/definition';
import { DEFAULT_GROUP } from '../../../core/groups';
import { UNKNOWN_MEANING, type Meaning } from '../../../core/meaning';
import type { TypeSet } from '../../../core/value-type';
import { evaluateNested, evaluateOnce } from '../../../engine/evaluate/cascade';
import { evaluateFields } from '../../../engine/evaluate/fields';
import {
  evaluateCollection,
  evaluateDepthLimit,
  evaluateElements,
  evaluateTypeTest,
} from '../../../engine/evaluate/structure';
import type { Part } from '../../../engine/plan/plan';
import { withoutRedundant } from '../../../engine/run/redundant-issues';
import { planAt, withEvaluator, type PrintedPlan } from './place';
import { boundRule } from './rule';

function typeNameOf({ shape }: Meaning): string {
  return (shape as { name: string }).name;
}

/** By the field's name, with `''` for the rules on the whole object. `runOrder` has the same keys. */
export function fields(printed: Readonly<Record<string, PrintedPlan>>, runOrder?: readonly string[]): PrintedPlan {
  return (place) => {
    const { meaning, groups } = place;
    const isInGroups = groups?.some((group) => group === DEFAULT_GROUP || group === typeNameOf(meaning)) ?? true;
    const parts = Object.entries(printed).flatMap(([name, one]) => {
      const plan = planAt(one, { ...place, isInGroups, meaning: name ? meaning.field(name) : meaning });
      return plan ? [{ field: name ? { name } : undefined, plan, awaits: [] as Part['awaits'] } as Part] : [];
    });
    const ordered = runOrder?.flatMap((name) => parts.filter(({ field }) => (field?.name ?? '') === name));
    return parts[0] && withEvaluator(evaluateFields, { kind: 'fields', parts, runOrder: ordered });
  };
}

/** With `groups`, it hands on no others. */
export function nested(only?: readonly string[], bail?: boolean): PrintedPlan {
  return ({ form, typePlan, meaning, groups: asked }) => {
    const groups = asked?.filter((group) => only?.includes(group) ?? true) ?? only;
    const target = groups?.length ? typePlan(typeNameOf(meaning), groups, bail) : undefined;
    if (!target || (target.isFilled && !target.plan)) return undefined;
    form.withoutRedundant = withoutRedundant;
    return withEvaluator(evaluateNested, { kind: 'nested', target });
  };
}

export function once(key: string, printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, place);
    return inner && withEvaluator(evaluateOnce, { kind: 'once', key, inner });
  };
}

export function elements(printed: PrintedPlan): PrintedPlan {
  return (place) => {
    const inner = planAt(printed, { ...place, meaning: place.meaning.element });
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
  /** Whether it tests what the value stands for. */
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
      readAs: reads ? place.meaning : undefined,
      declaredBy: declaredBy && boundRule(declaredBy),
      inner: planAt(printed, place),
    });
  };
}

export function collection(
  rule: Rule,
  printed: readonly (readonly [key: string, isRequired: boolean, plan?: PrintedPlan])[],
  allowsExtraFields: boolean,
): PrintedPlan {
  return (place) => {
    if (!place.isInGroups) return undefined;
    const inside = { ...place, meaning: UNKNOWN_MEANING };
    const members = new Map(printed.map(([key, isRequired, one]) => [key, { isRequired, plan: planAt(one, inside) }]));
    return withEvaluator(evaluateCollection, { kind: 'collection', rule: boundRule(rule), members, allowsExtraFields });
  };
}
