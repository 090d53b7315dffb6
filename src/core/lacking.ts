// When an input is merged with its stored record, a field may be missing from both. A rule that read it as absent would
// pass silently, so the merged object inherits a getter that throws for each such field.

const LACKED_NAMES = /* @__PURE__ */ Symbol('lacked names');

interface Lacking {
  readonly [LACKED_NAMES]?: readonly string[];
}

export class MissingPropertyError extends Error {
  constructor(lookup: string, name: string) {
    super(
      `The record from the lookup "${lookup}" lacks "${name}", which a rule needs. Return it, as null if it has no value.`,
    );
  }
}

/** The prototype of the merged objects that lack these fields. */
export function lackingPrototype(base: object | null, names: readonly string[], lookup: string): object {
  const prototype = Object.create(base, { [LACKED_NAMES]: { value: names } }) as object;
  for (const name of names) {
    const get = (): never => {
      throw new MissingPropertyError(lookup, name);
    };
    Object.defineProperty(prototype, name, { get, configurable: true });
  }
  return prototype;
}

/** Copies a merged object's throwing getters to the class instance that was filled from it. */
export function lackingAlike(instance: object, merged: Lacking): object {
  for (const name of merged[LACKED_NAMES] ?? [])
    Object.defineProperty(instance, name, Object.getOwnPropertyDescriptor(Object.getPrototypeOf(merged), name) ?? {});
  return instance;
}
