import { isObject } from './value-type';

/** One validation, during which no input changes. */
export interface Validation {
  /** Throws if the request has had too much of its input read again. A form's validation has no such limit. */
  countRepeatedInput?(characters: number): void;
}

/** The validation that `tools` belong to. Trying a rule's alternatives makes new tools, but no new validation. */
export function validationOf(tools: object | undefined): Validation {
  return (tools as { outermost?: Validation } | undefined)?.outermost ?? tools ?? {};
}

/** Holds an object key weakly, because a getter or a callback may make a large new one for each element. */
class Entries<Value> {
  private byObject: WeakMap<object, Value> | undefined;
  private byPrimitive: Map<unknown, Value> | undefined;

  get(key: unknown, make: () => Value): Value {
    const map = (isObject(key) ? (this.byObject ??= new WeakMap()) : (this.byPrimitive ??= new Map())) as Map<
      unknown,
      Value
    >;
    if (!map.has(key)) map.set(key, make());
    return map.get(key) as Value;
  }
}

const noEntries = <Value>(): Entries<Value> => new Entries();

/** Values by two keys, kept for no longer than their validation. */
export class ValidationMemo<Value> {
  private readonly byValidation = new Entries<Entries<Entries<Value>>>();

  get(tools: object | undefined, first: unknown, second: unknown, make: () => Value): Value {
    return this.byValidation.get(validationOf(tools), noEntries).get(first, noEntries).get(second, make);
  }
}
