// Makes the instances that class-validator's validators and conditions get as `object`.
import type { CheckTools } from '../../core/check';
import { isPlainObject } from '../../core/value-type';
import { descendsFrom, lineageOf, type Class } from '../../decorators/classes';
import { createInstance } from '../../decorators/instantiate';
import type { AdoptedProperty, Adoption } from './adopted-property';
import { toInstance } from './class-transformer';
import { copyOfData } from './conversion';
import { ownEntriesOf } from './entries';
import type { InstanceOf } from './property-check';

/** Outside a schema, an instance of a class that has no mapping gets the rules of its nearest parent that has. */
function subclassGuard(target: Class): (instance: object) => void {
  const harmless = new WeakSet<Class>([target]);
  return (instance) => {
    const actual = (Object.getPrototypeOf(instance) as object).constructor as Class;
    if (harmless.has(actual)) return;
    const unmapped = lineageOf(actual).find(
      (one) => one !== target && descendsFrom(one, target) && ownEntriesOf(one).length > 0,
    );
    if (unmapped)
      throw new TypeError(`${unmapped.name} has decorators of class-validator, but no mapping. Give it to mappingOf.`);
    harmless.add(actual);
  };
}

type Instantiate = (owner: object) => object;

/** An instance whose nested inputs become instances only if a validator reads them. A list may have thousands. */
function shallowInstance(
  target: Class,
  owner: object,
  nestedKeys: ReadonlySet<string>,
  instantiate: Instantiate,
): object {
  const instance = createInstance(target) as Record<string, unknown>;
  for (const [key, value] of Object.entries(owner)) {
    if (!nestedKeys.has(key)) instance[key] = value;
    else
      Object.defineProperty(instance, key, {
        configurable: true,
        enumerable: true,
        get: (): unknown => Reflect.get(instantiate(owner), key),
        set: (changed: unknown) => Reflect.set(instantiate(owner), key, changed),
      });
  }
  return instance;
}

function builderOf(target: Class, { settings, plainlyBuilt }: Adoption, instantiate: Instantiate): Instantiate {
  const { nestedKeys, hasTypesBelow } = plainlyBuilt.get(target) ?? {};
  if (settings.transform)
    return (owner) => toInstance(target, hasTypesBelow ? owner : instantiate(copyOfData(owner)), settings);
  return nestedKeys ? (owner) => shallowInstance(target, owner, nestedKeys, instantiate) : instantiate;
}

/** One instance serves all the rules of an object. It lasts for one validation, as a caller may change the object. */
const instances = new WeakMap<object, { tools: CheckTools; target: unknown; instance: object }>();

export function instanceMaker(
  { target }: AdoptedProperty,
  adoption: Adoption,
  instantiate: (owner: object) => object,
): InstanceOf {
  const refuseUnmapped = subclassGuard(target);
  const make = builderOf(target, adoption, instantiate);
  return (owner, tools) => {
    if (!adoption.inSchema && !isPlainObject(owner)) {
      refuseUnmapped(owner);
      // Whoever made an instance has transformed it already.
      return owner;
    }
    const known = instances.get(owner);
    if (known?.tools === tools && known.target === target) return known.instance;
    const instance = make(owner);
    instances.set(owner, { tools, target, instance });
    return instance;
  };
}
