// Applies transforms. Changed values are copied, since variables, defaults and a caller's objects may be shared.
import type { BoundRule } from '../../core/definition';
import { Model, type FieldModel, type TypeModel } from '../../core/model';
import { hasCascade, transformsIn } from '../../core/rule';
import { printShape, typesOfShape, type Shape } from '../../core/shape';
import { abandon } from '../../core/synchronous';
import { isObject, isPromiseLike, readProperty, typeOf } from '../../core/value-type';
import { findTypeOfInstance } from '../plan/cascade';
import { nestedByValid, planTransforms, type FieldTransforms, type NestedTransforms } from '../plan/transforms';
import { acceptedTypes, reachesElements } from '../plan/type-tests';
import { Visited } from './visited';

/** Gives the value itself if nothing in it changes. */
export type Transform = (value: unknown) => unknown;

type Step = (value: unknown, depth: number, visited: Visited | undefined) => unknown;

function mapped(list: readonly unknown[], step: Step, depth: number, visited: Visited | undefined): readonly unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < list.length; index++) {
    const element = step(list[index], depth + 1, visited);
    if (!Object.is(element, list[index])) (copy ??= list.slice())[index] = element;
  }
  return copy ?? list;
}

/** The copy keeps the class, and so its getters and methods. */
function withEntry(object: object, copy: object | undefined, name: string, value: unknown): object {
  const prototype = Object.getPrototypeOf(object) as object | null;
  if (prototype === null || (prototype === Object.prototype && name !== '__proto__')) {
    const plain = (copy ?? (prototype ? { ...object } : Object.assign(Object.create(null), object))) as Record<
      string,
      unknown
    >;
    plain[name] = value;
    return plain;
  }
  const instance = copy ?? (Object.setPrototypeOf({ ...object }, prototype) as object);
  return Object.defineProperty(instance, name, { value, enumerable: true, writable: true, configurable: true });
}

function inSequence(steps: readonly Step[]): Step {
  return steps.reduce((first, next) => (value, depth, visited) => next(first(value, depth, visited), depth, visited));
}

function fits(value: unknown, shape: Shape | undefined): boolean {
  if (value === null) return !shape?.nonNull;
  if (shape?.kind === 'enum') return shape.names?.has(value) ?? shape.values.includes(value as string);
  return value !== undefined && (typeOf(value) & typesOfShape(shape)) !== 0;
}

export function ruleStep(rule: BoundRule, shape: Shape | undefined, maxDepth: number): Step {
  if (reachesElements(rule, shape)) {
    const inner = ruleStep(rule, shape.of, maxDepth);
    return (value, depth) => (Array.isArray(value) ? mapped(value, inner, depth, undefined) : value);
  }
  const { name, transform } = rule.definition;
  const types = acceptedTypes(rule);
  const step: Step = (value, depth) => {
    if (value === null || value === undefined) return value;
    if ((typeOf(value) & types) === 0)
      return !shape && Array.isArray(value) && depth < maxDepth ? mapped(value, step, depth, undefined) : value;
    const result = transform?.(value, rule.options);
    if (result === value) return result;
    // The rules were planned for the declared type, and would let a result of another type pass unchecked.
    if (fits(result, shape) && !isPromiseLike(result)) return result;
    abandon(result);
    throw new TypeError(
      `The transform "${name}" must return ${shape ? `a value of type ${printShape(shape)}` : 'a value'}, and cannot be async.`,
    );
  };
  return step;
}

export class Transformer {
  private readonly fieldsOf: (type: TypeModel) => FieldTransforms[];
  private hasAny: boolean | undefined;
  private readonly byType = new Map<TypeModel, Step>();

  constructor(
    private readonly model: Model,
    private readonly maxDepth: number,
  ) {
    this.fieldsOf = planTransforms(model);
  }

  /** The transform of a field's arguments or of an input object. Undefined if there is nothing to change. */
  ofType(type: TypeModel): Transform | undefined {
    if (this.fieldsOf(type).length === 0) return undefined;
    const step = this.objectStep(type);
    return (value) => step(value, 0, undefined);
  }

  ofField(type: TypeModel, field: FieldModel): Transform | undefined {
    const planned = this.fieldsOf(type).find((one) => one.field === field);
    return planned && ((value): unknown => this.fieldStep(planned)(value, 0, undefined));
  }

  /** The transform of a value outside a schema: its own transforms, and with `cascade` those of its type. */
  ofValue(rules: readonly BoundRule[], cascade: { typeName: string | undefined } | undefined): Transform | undefined {
    const steps = transformsIn(rules).map((rule) => this.ownStep(rule, undefined));
    const isNested = cascade ?? hasCascade(rules);
    if (isNested && (this.hasAny ??= this.model.allTypes.some((type) => this.fieldsOf(type).length > 0))) {
      const root = cascade && {
        keys: [],
        type: cascade.typeName === undefined ? undefined : this.model.type(cascade.typeName),
      };
      steps.push(...(root ? [root] : nestedByValid(rules, this.model)).map((nested) => this.untypedStep(nested)));
    }
    const step = steps.length > 0 ? inSequence(steps) : undefined;
    return step && ((value): unknown => Visited.walk(value, (visited) => step(value, 0, visited)));
  }

  private ownStep(rule: BoundRule, shape: Shape | undefined): Step {
    const step = ruleStep(rule, shape, this.maxDepth);
    if (shape) return step;
    return (value, depth, visited) => {
      const result = step(value, depth, visited);
      if (visited && !Object.is(result, value)) visited.hasChanges = true;
      return result;
    };
  }

  private fieldStep({ field: { shape }, own, nested }: FieldTransforms): Step {
    const into = (inner: Shape, type: TypeModel): Step => {
      if (inner.kind !== 'list') return this.objectStep(type);
      const step = into(inner.of, type);
      return (value, depth) => (Array.isArray(value) ? mapped(value, step, depth, undefined) : value);
    };
    return inSequence([
      ...own.map((rule) => this.ownStep(rule, shape)),
      ...nested.map((one) => (shape && one.type ? into(shape, one.type) : this.untypedStep(one))),
    ]);
  }

  /** The fields' steps are made at the first call, so that types can be recursive. */
  private objectStep(type: TypeModel): Step {
    let fields: { name: string; change: Step }[] | undefined;
    const step: Step = (object, depth, visited) => {
      if (!isObject(object)) return object;
      fields ??= this.fieldsOf(type).map((one) => ({ name: one.field.name, change: this.fieldStep(one) }));
      let copy: object | undefined;
      for (const { name, change } of fields) {
        const before = readProperty(object, name);
        const after = change(before, depth + 1, visited);
        if (!Object.is(after, before)) copy = withEntry(object, copy, name, after);
      }
      return copy ?? object;
    };
    if (!this.byType.has(type)) this.byType.set(type, step);
    return this.byType.get(type) as Step;
  }

  private untypedStep({ keys: [key, ...keys], type: declared }: NestedTransforms): Step {
    const inner = key === undefined ? undefined : this.untypedStep({ keys, type: declared });
    const inside = (
      object: object,
      type: TypeModel | undefined,
      depth: number,
      visited: Visited | undefined,
    ): unknown => {
      if (Array.isArray(object)) return mapped(object, step, depth, visited);
      if (object instanceof Set || object instanceof Map) {
        const before = [...(object.values() as Iterable<unknown>)];
        const after = mapped(before, step, depth, visited);
        if (after === before) return object;
        return object instanceof Set
          ? new Set(after)
          : new Map([...object.keys()].map((one, index) => [one, after[index]]));
      }
      if (key === undefined || !inner) return type ? this.objectStep(type)(object, depth, visited) : object;
      const member = inner(readProperty(object, key), depth + 1, visited);
      return member === readProperty(object, key) ? object : withEntry(object, undefined, key, member);
    };
    // Validation refuses what lies deeper than `maxDepth`.
    const step: Step = (value, depth, visited) => {
      if (!isObject(value) || depth >= this.maxDepth) return value;
      const type = key === undefined ? findTypeOfInstance(this.model, value, declared) : declared;
      return visited?.once(value, JSON.stringify([type?.key, key, keys]), () => inside(value, type, depth, visited));
    };
    return step;
  }
}
