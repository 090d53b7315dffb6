import { rulesOfType, type Model, type TypeModel } from '../../core/model';
import { everyRule } from '../../core/rule';
import { isPlainObject, LIST, OBJECT, typeOf } from '../../core/value-type';
import { join, prefix, type Outcome } from '../run/outcome';
import { each, tooDeep, wrongType, type Node, type Slot, type Step } from './node';
import { atElements, type Site } from './site';

/** Leads from a value into the rules of its type, through lists of any depth. */
export function planCascade(site: Site, groups: readonly string[], typeName?: string): Node | undefined {
  const { shape, planner, bail } = site;
  if (groups.length === 0) return undefined;
  if (!shape) return planLooseCascade(site, groups, typeName);
  const { maxDepth } = planner.limits;
  if (shape.kind === 'list') return each(planCascade(atElements(site), groups), maxDepth);
  if (shape.kind !== 'object') return undefined;
  const slot = planner.slot(planner.model.type(shape.name), groups, bail);
  if (slot.node === undefined) return undefined;
  const run: Step = (value, _parent, state, depth) => {
    if (value === null || value === undefined) return undefined;
    return depth >= maxDepth ? tooDeep(state) : slot.run(value, undefined, state, depth + 1);
  };
  return { run, form: { kind: 'object', maxDepth, slot, trusted: true } };
}

/** Whether data of this type can lead back to itself. Only then is it worth remembering which objects were seen. */
function mayHoldCycles(model: Model, start: TypeModel): boolean {
  const reached = new Set([start]);
  for (const type of reached) {
    for (const { definition, options } of everyRule(rulesOfType(type))) {
      if (!definition.cascades) continue;
      if (typeof options.type !== 'string' || options.type === start.name) return true;
      reached.add(model.type(options.type));
    }
  }
  return false;
}

function mappedClassesOf(model: Model, instance: object): string[] {
  const names: string[] = [];
  for (
    let prototype: unknown = Object.getPrototypeOf(instance);
    prototype;
    prototype = Object.getPrototypeOf(prototype)
  ) {
    const name = (prototype as { constructor?: { name?: string } }).constructor?.name;
    if (name !== undefined && model.declarations.has(name) && !names.includes(name)) names.push(name);
  }
  return names;
}

/** An instance has the rules of its class and of its parent classes, unless the declared type is none of them. */
function typeOfInstance(model: Model, instance: object, declared: TypeModel | undefined): TypeModel {
  const [name, ...parents] = isPlainObject(instance) ? [] : mappedClassesOf(model, instance);
  const byClass = name === undefined ? undefined : model.type(name, parents);
  const type = byClass && (!declared || byClass.lineage.includes(declared.name)) ? byClass : declared;
  if (!type)
    throw new TypeError(
      'This object is no instance of a class with rules, so its type is unknown. Name it with `type`.',
    );
  return type;
}

/** Outside a schema nothing is known about the value: it may be a list, an instance of a subclass, or part of a cycle. */
function planLooseCascade({ planner, bail }: Site, groups: readonly string[], typeName: string | undefined): Node {
  const { model, limits } = planner;
  const declared = typeName === undefined ? undefined : model.type(typeName);
  const simple = declared && !mayHoldCycles(model, declared) ? planner.slot(declared, groups, bail) : undefined;
  const byPrototype = new Map<unknown, Slot>();

  const slotOf = (object: object): Slot => {
    const prototype: unknown = isPlainObject(object) ? null : Object.getPrototypeOf(object);
    let slot = byPrototype.get(prototype);
    if (!slot) byPrototype.set(prototype, (slot = planner.slot(typeOfInstance(model, object, declared), groups, bail)));
    return slot;
  };

  const run: Step = (value, parent, state, depth) => {
    if (value === null || value === undefined) return undefined;
    if ((typeOf(value) & (OBJECT | LIST)) === 0) return wrongType(OBJECT, value, state);
    const isCollection = Array.isArray(value) || value instanceof Set || value instanceof Map;
    const slot = isCollection ? undefined : slotOf(value);
    if (slot && slot !== simple && !state.visit(value, slot)) return undefined;
    if (depth >= limits.maxDepth) return tooDeep(state);
    if (slot) return slot.run(value, undefined, state, depth + 1);
    let outcome: Outcome;
    for (const [key, element] of value instanceof Map ? value : [...(value as Iterable<unknown>)].entries()) {
      const found = run(element, parent, state, depth + 1);
      if (found) outcome = join(outcome, prefix(found, 'key', typeof key === 'number' ? key : String(key)));
      if (state.stopped) break;
    }
    return outcome;
  };
  return simple ? { run, form: { kind: 'object', maxDepth: limits.maxDepth, slot: simple, trusted: false } } : { run };
}
