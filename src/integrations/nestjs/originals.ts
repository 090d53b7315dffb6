// Nest keeps no record of the classes that a mapped type was made from. These functions work them out.
import { descendsFrom, lineageOf, type Class } from '../../decorators/classes';

/**
 * The subclasses among `candidates` that a mapped type was made from, at any remove. Its constructor makes an instance
 * of each original to copy the initial values, and a subclass's call of `super` can be observed.
 */
export function originalSubclassesOf(mapped: Class, candidates: readonly Class[]): Class[] {
  const subclasses = candidates.filter((one) => lineageOf(one).length > 1);
  if (subclasses.length === 0) return [];
  const parents = new Map(subclasses.map((one) => [one, Object.getPrototypeOf(one) as Class]));
  const constructed = new Set<Class>();
  for (const [subclass, parent] of parents) {
    const construct = (target: Class, args: unknown[], actual: Class): object => {
      constructed.add(actual);
      return Reflect.construct(target, args, actual) as object;
    };
    Object.setPrototypeOf(subclass, new Proxy(parent, { construct }));
  }
  try {
    Reflect.construct(mapped, []);
  } catch {
    // Nest's own constructors do not throw, so this is no mapped type.
  } finally {
    for (const [subclass, parent] of parents) Object.setPrototypeOf(subclass, parent);
  }
  return [...constructed].filter((one) => subclasses.some((subclass) => descendsFrom(one, subclass)));
}

/** `PartialType` gives its class this prefix while the program runs, so a minifier cannot change it. */
export function isPartialType(mapped: Class): boolean {
  return mapped.name.startsWith('Partial');
}

/** A mapped type has no members, and its constructor only passes `this` and an original to one of Nest's functions. */
export function looksMapped(target: Class): boolean {
  const hasMembers = Reflect.ownKeys(target.prototype as object).length > 1;
  return target.length === 0 && !hasMembers && /\(this,\s*[\w$]+\s*[,)]/.test(String(target));
}

/** `PartialType` and `IntersectionType` label their class with the names that the originals have at run time. */
export function isLabelledWith(mapped: Class, original: Class): boolean {
  const [, joined, names = ''] = /^(?=Partial|Intersection)(?:Partial)*(Intersection)?(.*)/.exec(mapped.name) ?? [];
  return joined ? names.startsWith(original.name) || names.endsWith(original.name) : names === original.name;
}
