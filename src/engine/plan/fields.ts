import type { FieldModel, TypeModel } from '../../core/model';
import { everyRule, type BoundRule } from '../../core/rule';
import { innermostShape, typesOfShape, type Shape } from '../../core/shape';
import { BOOLEAN, isPlainObject, OBJECT, readProperty } from '../../core/value-type';
import { planCascade } from './cascade';
import { field, together, tooDeep, type Node, type Step } from './node';
import { awaitedFields, inDependencyOrder, type Part } from './references';
import { planRules } from './rules';
import { takesPart, type Scope, type Site, type TypePlanner } from './site';
import { acceptedTypes } from './traits';

const unchanged = (owner: unknown): unknown => owner;

export function siteOf(
  planner: TypePlanner,
  type: TypeModel | undefined,
  scope: Scope,
  shape: Shape | undefined,
): Site {
  return {
    groups: scope.groups,
    cascaded: scope.cascaded,
    bail: scope.bail,
    planner,
    type,
    shape,
    types: typesOfShape(shape),
    ownerShape: type && shapeOfType(type),
    fieldShapes: planner.model.fieldShapes,
    onObject: false,
    instantiate: type?.instantiate ?? unchanged,
  };
}

export function shapeOfType({ name, shapes }: TypeModel): Shape | undefined {
  return shapes && { kind: 'object', name };
}

export function hasCascade(rules: readonly BoundRule[]): boolean {
  return everyRule(rules).some(({ definition }) => definition.cascades);
}

export function getterNames(name: string): string[] {
  const capital = name.charAt(0).toUpperCase() + name.slice(1);
  return [`get${capital}`, `is${capital}`, `has${capital}`, name];
}

function getterReader({ name, rules }: FieldModel, { instantiate }: Site): (owner: object) => unknown {
  const names = getterNames(name);
  // A lone isTrue or isFalse marks a computed check, such as isPasswordSafe(). Read as absent, it would always pass.
  const isComputed = rules.every((rule) => acceptedTypes(rule) === BOOLEAN && !rule.definition.declaresType);
  return (owner) => {
    const instance = instantiate(owner) as object;
    const found = names.find((candidate) => candidate in instance);
    if (found === undefined && !isComputed && isPlainObject(instance)) return undefined;
    if (found === undefined)
      throw new TypeError(`The object has no getter for "${name}". Add one of: ${names.join(', ')}.`);
    const member = readProperty(instance, found);
    return typeof member === 'function' ? (member.call(instance) as unknown) : member;
  };
}

function nestsDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || !(Array.isArray(value) || isPlainObject(value))) return false;
  return levels <= 0 || Object.values(value).some((inner) => nestsDeeperThan(inner, levels - 1));
}

/** A custom scalar may hold JSON of any depth, which no rule should have to fear. */
function depthLimited(inner: Node, maxDepth: number): Node {
  const run: Step = (value, parent, state, depth) =>
    nestsDeeperThan(value, maxDepth - depth) ? tooDeep(state) : inner.run(value, parent, state, depth);
  return { run };
}

/** Plans one field's value: its rules, and then, if `cascades`, the nested objects that no `valid` rule leads to. */
export function planValue({ rules, shape }: FieldModel, site: Site, cascades: boolean): Node | undefined {
  const nested = cascades && shape && !hasCascade(rules) ? planCascade(site, site.cascaded) : undefined;
  const node = together([planRules(rules, site), nested]);
  const innermost = shape && innermostShape(shape);
  const isOpaque = innermost?.kind === 'scalar' && innermost.types === undefined;
  return node && isOpaque ? depthLimited(node, site.planner.limits.maxDepth) : node;
}

/** Plans an object's own rules and its fields, where `valueOf` plans a field's value. */
export function planParts(
  planner: TypePlanner,
  type: TypeModel,
  scope: Scope,
  valueOf: (model: FieldModel) => Node | undefined,
): Node | undefined {
  const site = { ...siteOf(planner, type, scope, shapeOfType(type)), types: OBJECT, onObject: true };
  const own = { name: undefined, rules: type.rules, node: field(undefined, planRules(type.rules, site)) };
  const fields = type.fields.map((model) => {
    const read = model.isGetter ? getterReader(model, site) : undefined;
    return { name: model.name, rules: model.rules, node: field(model.name, valueOf(model), read) };
  });
  const parts = [own, ...fields].filter((part): part is typeof part & Part => part.node !== undefined);
  const mayRun = (rule: BoundRule): boolean => takesPart(rule, scope) || type.fields.some(({ selection }) => selection);
  const hasReferences = parts.some(({ rules }) => awaitedFields(rules.filter(mayRun)).length > 0);
  return hasReferences ? inDependencyOrder(parts) : together(parts.map(({ node }) => node));
}
