import { isPlainObject } from '../../core/value-type';
import type { Class } from './classes';
import type { Metadata } from './metadata';

export type Instantiate = (plain: object) => object;

/** Gives plain input the getters and methods of its classes. What is an instance already stays as it is. */
export class Instantiator {
  private readonly nestedByClass = new Map<Class, ReadonlyMap<string, Class>>();

  /** With `known`, an object is converted once however many rules ask. That suits only input that nobody changes. */
  constructor(
    private readonly metadata: Metadata,
    private readonly known?: WeakMap<object, object>,
  ) {}

  of(target: Class): Instantiate {
    return (plain) => this.convert(plain, target) as object;
  }

  /** For a field's arguments: an instance of its `@ArgsType` class, with the `@Arg` values beside its own. */
  ofArguments(argsClasses: readonly Class[], types: ReadonlyMap<string, Class>): Instantiate {
    const build = (plain: object): object => {
      const [first = this.fill({}, plain, types), ...others] = argsClasses.map((target) =>
        this.fill(create(target), plain, types),
      );
      return others.length === 0 ? first : blend([first, ...others]);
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
      : this.remember(value, this.fill(create(target), value, this.nested(target)));
  }

  private fill(instance: object, plain: object, types: ReadonlyMap<string, Class>): object {
    for (const [name, value] of Object.entries(plain)) {
      if (name !== '__proto__') Reflect.set(instance, name, this.convert(value, types.get(name)));
    }
    return instance;
  }

  private remember(plain: object, instance: object): object {
    this.known?.set(plain, instance);
    return instance;
  }

  private nested(target: Class): ReadonlyMap<string, Class> {
    const nested = this.nestedByClass.get(target) ?? this.metadata.inputClassesOf(this.metadata.fieldsOf(target));
    this.nestedByClass.set(target, nested);
    return nested;
  }
}

/** As for a resolver, an absent field has no key. */
function create(target: Class): object {
  const instance = Reflect.construct(target, []) as object;
  for (const [name, value] of Object.entries(instance)) if (value === undefined) Reflect.deleteProperty(instance, name);
  return instance;
}

/** One object with the members of several. */
function blend(instances: readonly [object, ...object[]]): object {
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
