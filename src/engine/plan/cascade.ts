import type { BoundRule } from '../../core/definition';
import { Model, type TypeModel } from '../../core/model';
import type { Shape } from '../../core/shape';
import { isPlainObject } from '../../core/value-type';
import type { PlanningContext } from './context';
import { onElements, type Plan, type RulePlanner } from './plan';
import { groupsHandedOn } from './scope';

/** Whether data of this type can lead back to itself. Only then is it worth remembering which objects were seen. */
function mayHoldCycles(model: Model, start: TypeModel): boolean {
  const reached = new Set([start]);
  for (const type of reached) {
    for (const { definition, options } of type.allRules) {
      if (!definition.cascades) continue;
      if (typeof options.type !== 'string' || options.type === start.name) return true;
      reached.add(model.type(options.type));
    }
  }
  return false;
}

/** Leads from a value into the rules of its type, through lists of any depth. */
export function planCascade(
  { shape, scope, repeatedCascade }: PlanningContext,
  planner: RulePlanner,
  groups: readonly string[],
  typeName?: string,
): Plan | undefined {
  if (groups.length === 0) return undefined;
  const { model } = planner;
  const { bail } = scope;
  const into = (inner: Shape): Plan | undefined => {
    if (inner.kind === 'list') return onElements(into(inner.of));
    const target = inner.kind === 'object' ? planner.typePlan(model.type(inner.name), groups, bail) : undefined;
    return target && (target.plan || !target.isFilled) ? { kind: 'nested', target } : undefined;
  };
  const intoUntyped = (): Plan => {
    const declaredType = typeName === undefined ? undefined : model.type(typeName);
    const isFinite = declaredType && !mayHoldCycles(model, declaredType);
    const target = isFinite ? planner.typePlan(declaredType, groups, bail) : undefined;
    return { kind: 'untyped', declaredType, groups, bail, target };
  };
  const inner = shape ? into(shape) : intoUntyped();
  if (!inner || repeatedCascade === undefined) return inner;
  return { kind: 'once', key: JSON.stringify([repeatedCascade, typeName, [...groups].sort()]), inner };
}

/** Merges several `valid` rules on one value, which would otherwise multiply the work at every level of a tree. */
export function mergeCascades(rules: BoundRule[], { scope, shape }: PlanningContext): BoundRule[] {
  if (rules.length < 2 || !rules.some(({ definition }) => definition.cascades)) return rules;
  const leadsAlike = (one: BoundRule, other: BoundRule): boolean =>
    other.definition.cascades === true && (shape !== undefined || other.options.type === one.options.type);
  return rules.flatMap((rule) => {
    const alike = rule.definition.cascades ? rules.filter((other) => leadsAlike(rule, other)) : [rule];
    if (alike.length === 1) return rule;
    return alike[0] === rule ? { ...rule, handsOn: alike.flatMap((one) => groupsHandedOn(one, scope)) } : [];
  });
}

function classNameOf(prototype: unknown): string | undefined {
  return (prototype as { constructor?: { name?: string } }).constructor?.name;
}

function mappedClassesOf(model: Model, instance: object): string[] {
  const names = new Set<string>();
  for (let prototype: unknown = instance; (prototype = Object.getPrototypeOf(prototype));) {
    const name = classNameOf(prototype);
    if (name !== undefined && model.declarations.has(name)) names.add(name);
  }
  return [...names];
}

/** An instance has the rules of its class and of its parent classes, unless the declared type is none of them. */
export function findTypeOfInstance(
  model: Model,
  instance: object,
  declared: TypeModel | undefined,
): TypeModel | undefined {
  const [name, ...parents] = isPlainObject(instance) ? [] : mappedClassesOf(model, instance);
  const byClass = name === undefined ? undefined : model.type(name, parents);
  return byClass && (!declared || byClass.lineage.includes(declared.name)) ? byClass : declared;
}

const MINIFIED_NAME = /^[\w$]{1,3}$/;

/** Whether the class of an instance looks minified, and its real name could have led to more rules than `declared` has. */
function mayHaveLostItsName(model: Model, instance: object, declared: TypeModel): boolean {
  if (isPlainObject(instance) || mappedClassesOf(model, instance).length > 0) return false;
  const prototype: unknown = Object.getPrototypeOf(instance);
  if (!MINIFIED_NAME.test(classNameOf(prototype) ?? '')) return false;
  const others = model.allTypes.filter(({ name }) => !declared.lineage.includes(name));
  const hasParentClass = !isPlainObject(prototype);
  return others.some(({ lineage }) => hasParentClass || lineage.includes(declared.name));
}

export function typeOfInstance(model: Model, instance: object, declared: TypeModel | undefined): TypeModel {
  const type = findTypeOfInstance(model, instance, declared);
  if (!type)
    throw new TypeError(
      'This object is no instance of a class with rules, so its type is unknown. Name it with `type`, or if a minifier has renamed its class, tell that to keep class names.',
    );
  if (type === declared && mayHaveLostItsName(model, instance, type)) {
    (model.settings.onWarning ?? console.warn)(
      `graphql-verdict: An instance of the class "${classNameOf(Object.getPrototypeOf(instance))}" gets only the rules of ${type.name}, because no mapping has the name of its class. If a minifier has renamed the class, tell that to keep class names.`,
    );
  }
  return type;
}
