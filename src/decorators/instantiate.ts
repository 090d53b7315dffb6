import { isPlainObject } from '../core/value-type';
import type { Class } from './classes';
import type { ClassMetadata, FieldMetadata } from './metadata';

export type Instantiate = (plain: object) => object;

/** Copies plain input into instances of its classes, so that rules can call their getters and methods. */
export class Instantiator {
  private readonly nestedByClass = new Map<Class, ReadonlyMap<string, Class>>();
  private readonly renamedByClass = new Map<Class, FieldMetadata[]>();

  /** `known` caches the instance of each plain object. Pass it only for input that nobody changes. */
  constructor(
    private readonly metadata: ClassMetadata,
    private readonly known?: WeakMap<object, object>,
  ) {}

  of(target: Class): Instantiate {
    return (plain) => this.convert(plain, target) as object;
  }

  /** For a field's arguments: an instance of its `@ArgsType` class, with the `@Arg` values beside its own. */
  ofArguments(argsClasses: readonly Class[], types: ReadonlyMap<string, Class>): Instantiate {
    const build = (plain: object): object => {
      const [first = this.fill({}, plain, types), ...others] = argsClasses.map((target) =>
        this.fill(createInstance(target), plain, types),
      );
      return others.length === 0 ? first : mergeInstances([first, ...others]);
    };
    return (plain) => this.known?.get(plain) ?? this.remember(plain, build(plain));
  }

  private convert(value: unknown, target: Class | undefined): unknown {
    if (!target) return value;
    if (Array.isArray(value)) return value.map((element) => this.convert(element, target));
    if (!isPlainObject(value)) return value;
    const known = this.known?.get(value);
    return known instanceof target
      ? known
      : this.remember(value, this.fill(createInstance(target), value, this.nested(target)));
  }

  private fill(instance: object, plain: object, types: ReadonlyMap<string, Class>): object {
    const renamedFields = this.renamed(instance.constructor as Class);
    for (const name of Object.keys(plain)) {
      if (name !== '__proto__') Reflect.set(instance, name, this.convert(Reflect.get(plain, name), types.get(name)));
    }
    if (renamedFields.length === 0) return instance;
    // Rules know a renamed field by its name in the schema, and the class's own methods by its property.
    const renamed = renamedFields.filter(({ schemaName }) => Object.hasOwn(plain, schemaName));
    const values = renamed.map(({ schemaName }): unknown => Reflect.get(instance, schemaName));
    renamed.forEach(({ name }, index) => Reflect.set(instance, name, values[index]));
    return instance;
  }

  private remember(plain: object, instance: object): object {
    this.known?.set(plain, instance);
    return instance;
  }

  private renamed(target: Class): FieldMetadata[] {
    const renamed =
      this.renamedByClass.get(target) ??
      this.metadata.fieldsOf(target).filter(({ name, schemaName }) => name !== schemaName);
    this.renamedByClass.set(target, renamed);
    return renamed;
  }

  private nested(target: Class): ReadonlyMap<string, Class> {
    const nested =
      this.nestedByClass.get(target) ??
      this.metadata.inputClassesOf(this.metadata.fieldsOf(target).map((one) => ({ ...one, name: one.schemaName })));
    this.nestedByClass.set(target, nested);
    return nested;
  }
}

/** An instance without keys for its undefined properties, as a resolver would get it. */
export function createInstance(target: Class): object {
  const instance = Reflect.construct(target, []) as object;
  for (const [name, value] of Object.entries(instance)) if (value === undefined) Reflect.deleteProperty(instance, name);
  return instance;
}

/** One object with the members of several. */
function mergeInstances(instances: readonly [object, ...object[]]): object {
  const ownerOf = (key: string | symbol): object | undefined => instances.find((instance) => key in instance);
  return new Proxy(instances[0], {
    has: (_first, key) => ownerOf(key) !== undefined,
    get: (first, key): unknown => {
      const owner = ownerOf(key) ?? first;
      const member: unknown = Reflect.get(owner, key);
      return typeof member === 'function' ? member.bind(owner) : member;
    },
  });
}
