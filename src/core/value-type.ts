/** The types that a constraint can say it accepts. */
export type ValueType = 'string' | 'integer' | 'number' | 'bigint' | 'boolean' | 'date' | 'list' | 'object';

export interface ValueOfType {
  string: string;
  integer: number;
  number: number;
  bigint: bigint;
  boolean: boolean;
  date: Date;
  list: readonly unknown[];
  object: Readonly<Record<string, unknown>>;
}

/** A set of types as bits, so that intersecting two sets is one `&`. */
export type TypeSet = number;

export const STRING = 1;
export const INTEGER = 2;
export const FRACTION = 4;
export const NUMBER = 6;
export const BIGINT = 8;
export const BOOLEAN = 16;
export const DATE = 32;
export const LIST = 64;
export const OBJECT = 128;
/** NaN, an invalid Date, a function or a symbol. No `ValueType` covers these, so no comparison passes by accident. */
const OTHER = 256;
export const ANY = 511;

const BITS: Readonly<Record<ValueType, TypeSet>> = {
  string: STRING,
  number: NUMBER,
  integer: INTEGER,
  bigint: BIGINT,
  boolean: BOOLEAN,
  date: DATE,
  list: LIST,
  object: OBJECT,
};

export function typeSetOf(types: ValueType | readonly ValueType[] | undefined): TypeSet {
  if (types === undefined) return ANY;
  return typeof types === 'string' ? BITS[types] : types.reduce((set, type) => set | BITS[type], 0);
}

export function typeNames(set: TypeSet): ValueType[] {
  const names = (Object.keys(BITS) as ValueType[]).filter((name) => (set & BITS[name]) === BITS[name]);
  return names.filter((name) => name !== 'integer' || !names.includes('number'));
}

/** The type of a value that is neither null nor undefined. */
export function typeOf(value: unknown): TypeSet {
  if (typeof value === 'string') return STRING;
  if (typeof value === 'number') return Number.isInteger(value) ? INTEGER : Number.isNaN(value) ? OTHER : FRACTION;
  if (typeof value === 'boolean') return BOOLEAN;
  if (typeof value === 'bigint') return BIGINT;
  if (typeof value !== 'object') return OTHER;
  if (Array.isArray(value)) return LIST;
  if (isDate(value)) return Number.isNaN(value.getTime()) ? OTHER : DATE;
  return OBJECT;
}

export function isDate(value: unknown): value is Date {
  return value instanceof Date;
}

export function isObject(value: unknown): value is object {
  return typeof value === 'object' && value !== null;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** An object made by a literal, by JSON or by GraphQL, in any realm, as opposed to an instance of a class. */
export function isPlainObject(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

export function isPromiseLike(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | null | undefined)?.then === 'function';
}

/** Reads a property, including a class's getters, but not those of `Object.prototype` such as `constructor`. */
export function readProperty(object: object, name: string): unknown {
  return name in Object.prototype && !Object.hasOwn(object, name)
    ? undefined
    : (object as Record<string, unknown>)[name];
}

/** Reads own properties only, since a name from a user or a client may be `constructor` or `__proto__`. */
export function ownEntry<T>(table: Readonly<Record<string, T>> | undefined, name: string): T | undefined {
  return table && Object.hasOwn(table, name) ? table[name] : undefined;
}

/** Writes under a name that a user chose. Assigning to `__proto__` would set the prototype instead. */
export function setOwn(table: Record<string, unknown>, name: string, value: unknown): void {
  if (name !== '__proto__') table[name] = value;
  else Object.defineProperty(table, name, { value, enumerable: true, writable: true, configurable: true });
}

/** Wraps a single value in a list. Many times faster than `[value].flat()`, which matters at start-up. */
export function listOf<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? (value as readonly T[]) : [value as T];
}

/** A value whose type only the user knows. They annotate it in their callback, which `unknown` would not allow. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type UserValue = any;

export type MaybePromise<T> = T | PromiseLike<T>;

/**
 * The context's type in a function's options. It is never inferred, so that one annotated callback does not retype the
 * others. `Parameters<typeof f>` fills in `unknown`, which stays as loose as giving no type.
 */
export type StatedContext<Context> = unknown extends Context ? UserValue : NoInfer<Context>;
