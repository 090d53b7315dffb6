/** A base class whose subclasses put their private fields on the given object. */
// eslint-disable-next-line @typescript-eslint/no-extraneous-class
class OnGivenObject {
  constructor(object: object) {
    return object;
  }
}

export interface HiddenSlot<T> {
  get(holder: unknown): T | undefined;
  set(holder: object, value: T): void;
}

/**
 * Stores a value in a private field on someone else's object. A WeakMap would work too, but an entry for each request
 * costs as much as validating a small input.
 */
export function createHiddenSlot<T>(): HiddenSlot<T> {
  const ofFrozen = new WeakMap<object, T>();
  return class Slot extends OnGivenObject {
    #value: T | undefined;

    static get(holder: unknown): T | undefined {
      if (typeof holder !== 'object' || holder === null) return undefined;
      return #value in holder ? holder.#value : ofFrozen.get(holder);
    }

    static set(holder: object, value: T): void {
      if (#value in holder) holder.#value = value;
      else if (Object.isExtensible(holder)) new Slot(holder).#value = value;
      else ofFrozen.set(holder, value);
    }
  };
}
