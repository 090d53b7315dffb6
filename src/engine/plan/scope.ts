// Which rules run under a set of groups, and which groups reach nested objects.
import type { BoundRule } from '../../core/definition';
import { DEFAULT_GROUP, EVERY_GROUP, type Sequence } from '../../core/groups';
import type { TypeModel } from '../../core/model';

/** The groups that are being validated. */
export interface GroupScope {
  readonly groups: readonly string[];
  /** The groups that nested objects get, unless `valid` names some. Differs from `groups` in a type's own sequence. */
  readonly cascaded: readonly string[];
  /** Set in the steps of a type's own sequence or provider. */
  readonly ownStep?: {
    /** Whether this is the step in which the type's `Default` rules run. */
    readonly standsForDefault: boolean;
    /** The names for this type's `Default` group, which are not passed on to nested objects. */
    readonly staying: readonly string[];
  };
  readonly bail: boolean;
  /** The position in a sequence, from 1. A step with nothing to check counts, though it has no plan. */
  readonly step?: { readonly index: number; readonly of: number };
}

export function scopeOf(groups: readonly string[], bail: boolean): GroupScope {
  return { groups, cascaded: groups, bail };
}

/** The scopes of the steps that replace a type's `Default` group. Nested objects get `Default`, in the first. */
export function ownStepScopes(
  steps: Sequence['steps'],
  { type, bail }: { type: TypeModel; bail: boolean },
  named: ReadonlySet<string>,
): GroupScope[] {
  const spellings = [DEFAULT_GROUP, ...type.lineage];
  const naming = steps.findIndex((step) => step.some((group) => spellings.includes(group)));
  // A type's name is still passed on if a rule names it as a group, since that rule may be in a nested type.
  const staying = spellings.filter((group) => group === DEFAULT_GROUP || !named.has(group));
  return steps.map((groups, index) => ({
    groups,
    cascaded: index === 0 ? [DEFAULT_GROUP] : [],
    ownStep: { standsForDefault: index === Math.max(naming, 0), staying },
    bail,
  }));
}

/** The groups that a `valid` rule hands to the nested objects. */
export function groupsHandedOn(valid: BoundRule, scope: GroupScope): readonly string[] {
  if (!valid.namesGroups) return scope.cascaded;
  const shared = scope.groups.filter((group) => valid.memberOf.has(group));
  const { ownStep } = scope;
  if (!ownStep || valid.declared.fromSymfony) return shared;
  // A sequence spells `Default` as its own type's name, which means nothing to a nested type.
  const others = shared.filter((group) => !ownStep.staying.includes(group));
  return ownStep.standsForDefault && valid.memberOf.has(DEFAULT_GROUP) ? [DEFAULT_GROUP, ...others] : others;
}

/** Whether the rule, or a cascade inside it, has work to do. A cascade without groups is in every group. */
export function takesPart(rule: BoundRule, scope: GroupScope): boolean {
  if (rule.memberOf.has(EVERY_GROUP) || scope.groups.some((group) => rule.memberOf.has(group))) return true;
  if (rule.definition.cascades) return !rule.namesGroups || groupsHandedOn(rule, scope).length > 0;
  return !rule.namesGroups && rule.children.some((child) => takesPart(child, scope));
}
