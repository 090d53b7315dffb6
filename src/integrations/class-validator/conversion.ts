// class-transformer's `plainToInstance` and `classToPlain`, for plain data and classes with `@Type` and `@Transform`.
// The library looks its decorators up for every property of every object, which costs more than validating does.
// Any other class, option or value goes to the library.
import { isObject, isPlainObject } from '../../core/value-type';
import { loadClassTransformer, type ClassTransformer, type TypeRecord } from '../../decorators/class-transformer';
import { lineageOf, type Class } from '../../decorators/classes';
import { byClass } from './class-rules';

export interface TransformOptions {
  readonly enableImplicitConversion?: boolean;
  readonly exposeUnsetFields?: boolean;
}

type Data = Record<string, unknown>;
type Transform = (params: { value: unknown; key: string; obj: object; type: number; options: object }) => unknown;

interface PropertyConversion {
  readonly typeRecord: TypeRecord | undefined;
  /** What TypeScript reflects, under `enableImplicitConversion`. */
  readonly implicitType: unknown;
  readonly toInstance: readonly Transform[];
  readonly toPlain: readonly Transform[];
  /** A method, or a getter without a setter. */
  readonly isReadOnly: boolean;
}

const [PLAIN_TO_CLASS, CLASS_TO_PLAIN] = [0, 1];
const FOLLOWED_OPTIONS = [
  'enableImplicitConversion',
  'exposeUnsetFields',
  'exposeDefaultValues',
  'enableCircularCheck',
];
/** Clients choose the keys of a JSON value, so only this many are remembered for a class. */
const REMEMBERED_KEYS = 256;
const MAX_DEPTH = 64;
const NOT_PLAIN = new Error('Only class-transformer can convert this value.');

/** Whether a value is made of what JSON and dates can hold, without gaps in lists or keys that Nest's pipe removes. */
export function isPlainData(value: unknown, depth = 0): boolean {
  if (!isObject(value)) return value !== undefined && typeof value !== 'function';
  if (depth > MAX_DEPTH) return false;
  if (Array.isArray(value)) {
    for (const element of value) if (!isPlainData(element, depth + 1)) return false;
    return true;
  }
  if (!isPlainObject(value)) return value instanceof Date;
  for (const key in value)
    if (key === 'constructor' || key === 'prototype' || key === '__proto__' || !isPlainData(value[key], depth + 1))
      return false;
  return true;
}

/** Copies lists and plain objects at any depth. */
export function copyOfData<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(copyOfData) as Value;
  if (!isPlainObject(value)) return value;
  const copy: Data = { ...value };
  for (const key in copy) if (isObject(copy[key]) && key !== '__proto__') copy[key] = copyOfData(copy[key]);
  return copy as Value;
}

function toPrimitive(value: unknown, type: unknown): unknown {
  if (value === null || value === undefined) return value;
  if (type === String || type === Number || type === Boolean) return (type as (value: unknown) => unknown)(value);
  if (value instanceof Date) return new Date(value.valueOf());
  if (type === Buffer) return Buffer.from(value as string);
  return type === Date ? new Date(value as string) : value;
}

function isPrimitiveType(type: unknown): boolean {
  return type === String || type === Number || type === Boolean || type === Date || type === Buffer;
}

export class Converter {
  /** Counts the results of the library and of `@Transform` that need not be plain data. */
  unknownResults = 0;
  private readonly transformer = loadClassTransformer() as ClassTransformer;
  private readonly followsOptions: boolean;
  /** The options with the library's defaults, as `@Transform` gets them. */
  private readonly wholeOptions: TransformOptions;
  /** Null for a class that is left to the library. */
  private readonly propertiesOf = byClass((target) =>
    this.follows(target) ? new Map<string, PropertyConversion>() : null,
  );

  constructor(readonly options: TransformOptions | undefined) {
    this.followsOptions = Object.entries(options ?? {}).every(
      ([name, value]) => value === undefined || FOLLOWED_OPTIONS.includes(name),
    );
    this.wholeOptions = { ...this.transformer.defaults, ...options };
  }

  /** `plain` must pass `isPlainData`. As in the library, it loses its discriminators. */
  toInstance(target: Class, plain: Data): object {
    const properties = this.propertiesOf(target);
    if (!properties) {
      this.unknownResults++;
      return this.transformer.plainToInstance(target, plain, this.options);
    }
    const instance = new (target as new () => Data)();
    for (const key in plain) {
      const { typeRecord, implicitType, toInstance, isReadOnly } =
        properties.get(key) ?? this.read(target, key, properties, instance);
      if (isReadOnly) continue;
      const type = typeRecord ? typeOf(typeRecord, instance, plain, key) : implicitType;
      let value = plain[key];
      if (type !== undefined || isObject(value)) value = this.converted(value, type);
      if (toInstance.length > 0) {
        value = this.transformed(value, toInstance, plain, key, PLAIN_TO_CLASS);
        if (isObject(value) && !isPlainData(value)) this.unknownResults++;
      }
      if (value !== undefined || this.wholeOptions.exposeUnsetFields) instance[key] = value;
    }
    return instance;
  }

  /** Converts a copy of any object, since class-transformer deletes discriminators from what it is given. */
  copyToInstance(target: Class, object: object): object {
    const copy = copyOfData({ ...object });
    return isPlainData(copy)
      ? this.toInstance(target, copy)
      : this.transformer.plainToInstance(target, copy, this.options);
  }

  toPlain(instance: object): unknown {
    try {
      return this.plainOf(instance, undefined);
    } catch (error) {
      if (error !== NOT_PLAIN) throw error;
      return this.transformer.classToPlain(instance, this.options);
    }
  }

  /** Whether it converts the class itself, so that only `@Type` and `@Transform` can change a property. */
  follows(target: Class): boolean {
    const { _typeMetadatas, _exposeMetadatas, _excludeMetadatas } = this.transformer.storage;
    const isOrdinary = ({ options, reflectedType }: TypeRecord): boolean =>
      !options?.discriminator &&
      (reflectedType === Array ||
        ![Map, Set, Array].some(
          (kind) => reflectedType === kind || (reflectedType as Class | undefined)?.prototype instanceof kind,
        ));
    return (
      this.followsOptions &&
      lineageOf(target).every(
        (one) =>
          !_exposeMetadatas.has(one) &&
          !_excludeMetadatas.has(one) &&
          [...(_typeMetadatas.get(one)?.values() ?? [])].every(isOrdinary),
      )
    );
  }

  private converted(value: unknown, type: unknown): unknown {
    if (Array.isArray(value)) return value.map((element) => this.converted(element, type));
    if (!isObject(value) || value instanceof Date || isPrimitiveType(type)) return toPrimitive(value, type);
    return this.toInstance((type || Object) as Class, value as Data);
  }

  private plainOf(value: unknown, type: unknown): unknown {
    if (Array.isArray(value)) return value.map((element) => this.plainOf(element, type));
    if (!isObject(value) || value instanceof Date || isPrimitiveType(type)) return toPrimitive(value, type);
    const target = (type || value.constructor || Object) as Class;
    const isOrdinary = typeof target === 'function' && !(Symbol.iterator in value) && !('then' in value);
    const properties = isOrdinary ? this.propertiesOf(target) : null;
    if (!properties) throw NOT_PLAIN;
    const plain: Data = {};
    for (const key of Object.keys(value)) {
      const own = (value as Data)[key];
      if (typeof own === 'function' || key === '__proto__' || key === 'constructor') throw NOT_PLAIN;
      const { typeRecord, toPlain } = properties.get(key) ?? this.read(target, key, properties);
      const ownType = typeRecord && typeOf(typeRecord, plain, value, key);
      const member = this.plainOf(this.transformed(own, toPlain, value, key, CLASS_TO_PLAIN), ownType);
      if (member !== undefined || this.wholeOptions.exposeUnsetFields) plain[key] = member;
    }
    return plain;
  }

  private transformed(
    given: unknown,
    transforms: readonly Transform[],
    obj: object,
    key: string,
    type: number,
  ): unknown {
    let value = given;
    for (const transform of transforms) value = transform({ value, key, obj, type, options: this.wholeOptions });
    return value;
  }

  private read(
    target: Class,
    key: string,
    known: Map<string, PropertyConversion>,
    instance?: Data,
  ): PropertyConversion {
    const { storage } = this.transformer;
    const prototype = target.prototype as object;
    const transformsFor = (direction: number): Transform[] =>
      storage
        .findTransformMetadatas(target, key, direction)
        .flatMap(({ options, transformFn }) => (options?.groups?.length ? [] : (transformFn as Transform)));
    const descriptor = Object.getOwnPropertyDescriptor(prototype, key);
    const property = {
      typeRecord: storage.findTypeMetadata(target, key),
      implicitType: this.options?.enableImplicitConversion
        ? (Reflect.getMetadata('design:type', prototype, key) as unknown)
        : undefined,
      toInstance: transformsFor(PLAIN_TO_CLASS),
      toPlain: transformsFor(CLASS_TO_PLAIN),
      isReadOnly: (descriptor !== undefined && !descriptor.set) || typeof instance?.[key] === 'function',
    };
    // Only a new instance shows which of its members are functions.
    if (instance && known.size < REMEMBERED_KEYS) known.set(key, property);
    return property;
  }
}

function typeOf(
  { typeFunction, reflectedType }: TypeRecord,
  newObject: object,
  object: object,
  property: string,
): unknown {
  return typeFunction ? typeFunction({ newObject, object, property }) : reflectedType;
}
