import type { Place } from '../../core/definition';
import { typesOfShape, type Shape } from '../../core/shape';
import type { TypeSet } from '../../core/value-type';
import type { Groups } from '../../core/groups';
import type { Model, TypeModel } from '../../core/model';
import type { BoundRule, Rule } from '../../core/rule';
import type { Limits } from '../../core/settings';
import type { Node, Slot } from './node';

/** The groups that are being validated. */
export interface Scope {
  readonly groups: readonly string[];
  /** What a cascade without groups hands to nested objects. It differs in the steps of a type's own sequence. */
  readonly cascaded: readonly string[];
  readonly bail: boolean;
}

/** What the planning of rules needs from the planning of types. */
export interface TypePlanner {
  readonly model: Model;
  readonly limits: Limits;
  slot(type: TypeModel, groups: readonly string[], bail: boolean): Slot;
  /** Plans an object under groups that are known only at run time. */
  chosen(type: TypeModel, groups: Groups, bail: boolean): Node | undefined;
  /** Checks and plans rules that are known only at run time. */
  late(rules: readonly Rule[], by: BoundRule, site: Site): Node | undefined;
}

/** Where a rule is being planned. */
export interface Site extends Place, Scope {
  readonly planner: TypePlanner;
  /** Absent for a single value. */
  readonly type: TypeModel | undefined;
  /** The types that the value can still have here. */
  readonly types: TypeSet;
}

/** Spelt out, because spreading is a large part of the planning time. */
export function withShape(site: Site, shape: Shape | undefined, types: TypeSet = typesOfShape(shape)): Site {
  const { groups, cascaded, bail, planner, type, ownerShape, fieldShapes, onObject, instantiate } = site;
  return { groups, cascaded, bail, planner, type, shape, types, ownerShape, fieldShapes, onObject, instantiate };
}

export function atElements(site: Site): Site {
  return withShape(site, site.shape?.kind === 'list' ? site.shape.of : undefined);
}

export function isActive(rule: BoundRule, { groups }: Scope): boolean {
  return groups.some((group) => rule.memberOf.has(group));
}

/** Whether the rule, or a cascade inside it, has work to do. A cascade without groups is in every group. */
export function takesPart(rule: BoundRule, scope: Scope): boolean {
  if (isActive(rule, scope)) return true;
  return (
    !rule.namesGroups && (rule.definition.cascades === true || rule.children.some((child) => takesPart(child, scope)))
  );
}
