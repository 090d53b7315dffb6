// Makes the instances that class-validator's validators and conditions get as `object`.
import type { CheckTools } from '../../core/check';
import { isPlainObject } from '../../core/value-type';
import { descendsFrom, lineageOf, type Class } from '../../decorators/classes';
import { createInstance } from '../../decorators/instantiate';
import type { SourceField } from '../../decorators/rule-source';
import type { AdoptedProperty, Adoption, PlainClass } from './adopted-property';
import { converterOfRules, hasTransform, hasType, implicitTypeOf, toInstance } from './class-transformer';
import { copyOfData } from './conversion';
import { ownEntriesOf, type Settings } from './entries';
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
function shallowInstance(target: Class, owner: object, { fields }: PlainClass, makeWhole: Instantiate): object {
  const instance = createInstance(target) as Record<string, unknown>;
  let whole: object | undefined;
  for (const [key, value] of Object.entries(owner)) {
    if (!fields.get(key)?.nested) instance[key] = value;
    else
      Object.defineProperty(instance, key, {
        configurable: true,
        enumerable: true,
        get: (): unknown => Reflect.get((whole ??= makeWhole(owner)), key),
        set: (changed: unknown) => Reflect.set((whole ??= makeWhole(owner)), key, changed),
      });
  }
  return instance;
}

/** Whether class-transformer leaves all fields as they are, but for making instances of the nested inputs. */
function onlyNests(target: Class, { fields }: PlainClass, settings: Settings): boolean {
  const isUntouched = ([name, { nested }]: [string, SourceField]): boolean =>
    !hasTransform(target, name) &&
    (nested !== undefined || !(hasType(target, name) || implicitTypeOf(target, name, settings)));
  return converterOfRules(settings)?.follows(target) === true && [...fields].every(isUntouched);
}

function builderOf(target: Class, { settings, plainlyBuilt }: Adoption, instantiate: Instantiate): Instantiate {
  const plain = plainlyBuilt.get(target);
  const whole: Instantiate = settings.transform
    ? (owner): object => toInstance(target, plain?.hasTypesBelow ? owner : instantiate(copyOfData(owner)), settings)
    : instantiate;
  if (!plain) return whole;
  let isShallow: boolean | undefined;
  return (owner) => {
    isShallow ??= !settings.transform || onlyNests(target, plain, settings);
    return isShallow ? shallowInstance(target, owner, plain, whole) : whole(owner);
  };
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
