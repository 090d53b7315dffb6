export type Class = abstract new (...args: never[]) => unknown;

/** The class and all that it extends, parents first. */
export function lineageOf(target: Class): Class[] {
  const parent = Object.getPrototypeOf(target) as Class;
  return parent.prototype === undefined ? [target] : [...lineageOf(parent), target];
}

export function descendsFrom(target: Class, ancestor: Class): boolean {
  return target === ancestor || Object.prototype.isPrototypeOf.call(ancestor, target);
}

/** Undefined for a plain property, which the prototype does not hold. */
export function descriptorOf(target: Class, member: string): PropertyDescriptor | undefined {
  return Object.getOwnPropertyDescriptor(target.prototype, member);
}

export function isMethod(target: Class, member: string): boolean {
  return typeof descriptorOf(target, member)?.value === 'function';
}
