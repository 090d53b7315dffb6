// What class-transformer's decorators mean for a property.
import { loadClassTransformer, typeRecordOf } from '../../decorators/class-transformer';
import type { Class } from '../../decorators/classes';
import { Converter, type TransformOptions } from './conversion';
import type { ClassValidatorOptions } from './options';

export { hasTransform } from '../../decorators/class-transformer';

const CONVERTING_TYPES: readonly unknown[] = [String, Number, Boolean, Date];

export function hasType(target: Class, property: string): boolean {
  return typeRecordOf(target, property) !== undefined;
}

/** What `@Type` names, if that is the same for every value. */
function fixedTypeOf(target: Class, property: string): unknown {
  const record = typeRecordOf(target, property);
  if (!record || record.options?.discriminator || record.typeFunction?.length) return undefined;
  return record.typeFunction ? record.typeFunction() : record.reflectedType;
}

export function asClass(type: unknown): Class | undefined {
  const isBuiltIn = [Object, Array, Map, Set, ...CONVERTING_TYPES].includes(type);
  return typeof type === 'function' && !isBuiltIn ? (type as Class) : undefined;
}

/** The class that `@Type` gives to one value, or without a value to all of them. */
export function classOfType(
  target: Class,
  property: string,
  at?: { owner: object; value: Record<string, unknown> },
): Class | undefined {
  const record = typeRecordOf(target, property);
  if (!record || !at) return asClass(fixedTypeOf(target, property));
  const { discriminator } = record.options ?? {};
  const subType = discriminator?.subTypes.find(({ name }) => name === at.value[discriminator.property]);
  return asClass(
    subType?.value ??
      record.typeFunction?.({ newObject: at.owner, object: at.owner, property }) ??
      record.reflectedType,
  );
}

/** `Number` for `@Type(() => Number)`, and likewise `String`, `Boolean` and `Date`. */
export function conversionOf(target: Class, property: string, options: ClassValidatorOptions): unknown {
  const type = hasType(target, property) ? fixedTypeOf(target, property) : implicitTypeOf(target, property, options);
  return CONVERTING_TYPES.includes(type) ? type : undefined;
}

/** The type that `enableImplicitConversion` gives a property without `@Type`. */
export function implicitTypeOf(target: Class, property: string, { transformOptions }: ClassValidatorOptions): unknown {
  const converts = (transformOptions as TransformOptions | undefined)?.enableImplicitConversion;
  return converts ? Reflect.getMetadata('design:type', target.prototype as object, property) : undefined;
}

const converters = new WeakMap<object, Converter>();
const NO_OPTIONS = {};

export function converterFor(options: object | undefined): Converter {
  const key = options ?? NO_OPTIONS;
  let converter = converters.get(key);
  if (!converter) converters.set(key, (converter = new Converter(options)));
  return converter;
}

/** The converter that makes the values that rules judge, if they judge any but those that were sent. */
export function converterOfRules({ transform, transformOptions }: ClassValidatorOptions): Converter | undefined {
  return transform && loadClassTransformer() ? converterFor(transformOptions) : undefined;
}

/** A copy of an object's data in an instance of the class. */
export function toInstance(target: Class, object: object, options: ClassValidatorOptions): object {
  const converter = converterOfRules(options);
  if (converter) return converter.copyToInstance(target, object);
  const instance = Reflect.construct(target, []) as object;
  // A client's key must not replace the class, whose rules are looked up by it.
  for (const [key, value] of Object.entries(object))
    if (key !== '__proto__' && key !== 'constructor') Reflect.set(instance, key, value);
  return instance;
}
