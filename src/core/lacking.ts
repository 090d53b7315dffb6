// An input that is merged with its record may have fields that neither has. A rule that read one as absent would pass
// in silence, so the merged object inherits a getter that throws for each.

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

/** Makes a class instance that was filled from a merged object lack the same fields. */
export function lackingAlike(instance: object, merged: Lacking): object {
  for (const name of merged[LACKED_NAMES] ?? [])
    Object.defineProperty(instance, name, Object.getOwnPropertyDescriptor(Object.getPrototypeOf(merged), name) ?? {});
  return instance;
}
