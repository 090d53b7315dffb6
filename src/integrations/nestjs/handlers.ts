import { MetadataScanner } from '@nestjs/core';
import {
  FIELD_RESOLVER_MIDDLEWARE_METADATA,
  PARAM_ARGS_METADATA,
  RESOLVER_NAME_METADATA,
  RESOLVER_PROPERTY_METADATA,
  RESOLVER_TYPE_METADATA,
} from '@nestjs/graphql';
import { descendsFrom, lineageOf, type Class } from '../../decorators/classes';
import type { Method, Parameter } from '../../decorators/metadata';
import { recordsOf, type DriverOptions } from './internals';

const ROOT_TYPES: readonly unknown[] = ['Query', 'Mutation', 'Subscription'];
/** Nest keys a parameter by its kind and index. `@Args` is kind 3. */
const ARGS_KEY = /^3:/;

/** A method of a resolver class, and the field that it resolves. */
export interface Handler extends Method {
  readonly typeName: string;
  readonly fieldName: string;
}

function methodOf({ target, methodName }: Method): object {
  return Reflect.get(target.prototype as object, methodName) as object;
}

/** The handlers among providers' methods, by coordinate. Of two for one field, a subclass's wins, or else the last. */
export function findHandlers(providers: readonly Class[]): Map<string, Handler> {
  const handlers = new Map<string, Handler>();
  const scanner = new MetadataScanner();
  for (const target of providers) {
    for (const methodName of scanner.getAllMethodNames(target.prototype as object)) {
      const method = methodOf({ target, methodName });
      const read = (key: string, holder = method): string | undefined => Reflect.getMetadata(key, holder) as string;
      const typeName = read(RESOLVER_TYPE_METADATA) ?? read(RESOLVER_TYPE_METADATA, target);
      if (!typeName || !(ROOT_TYPES.includes(typeName) || read(RESOLVER_PROPERTY_METADATA))) continue;
      const fieldName = read(RESOLVER_NAME_METADATA) ?? methodName;
      const earlier = handlers.get(`${typeName}.${fieldName}`);
      if (earlier && earlier.target !== target && descendsFrom(earlier.target, target)) continue;
      handlers.set(`${typeName}.${fieldName}`, { target, methodName, typeName, fieldName });
    }
  }
  return handlers;
}

/** The decorated parameters of a method, as the class itself and each of its parents declare them. */
export function parametersInLineage({ target: subclass, methodName }: Method): Parameter[][] {
  return lineageOf(subclass).flatMap((target) => {
    const entries = Reflect.getOwnMetadata(PARAM_ARGS_METADATA, target, methodName) as
      Record<string, { index: number; data?: string }> | undefined;
    if (!entries) return [];
    const reflected = Reflect.getMetadata('design:paramtypes', target.prototype as object, methodName) as
      unknown[] | undefined;
    const declared = lineageOf(target).flatMap((one) => recordsOf(one).params.getByName(methodName));
    const parameters = Object.entries(entries).map(([key, { index, data: name }]): Parameter => {
      const place = { target, methodName, index };
      if (!ARGS_KEY.test(key)) return place;
      const getType = (): unknown => declared.findLast((one) => one.index === index)?.typeFn() ?? reflected?.[index];
      return name ? { ...place, argument: { name, getType } } : { ...place, getArgsClass: getType as () => Class };
    });
    // A custom decorator may stand on the same parameter as `@Args`.
    const takesArguments = (one: Parameter): boolean => Boolean(one.argument ?? one.getArgsClass);
    return [parameters.toSorted((one, other) => Number(takesArguments(other)) - Number(takesArguments(one)))];
  });
}

/** False for a field resolver with nothing around it, which Nest calls directly and so past `hookHandlerCalls`. */
export function runsInPipeline(handler: Handler, options: DriverOptions): boolean {
  const middleware = Reflect.getMetadata(FIELD_RESOLVER_MIDDLEWARE_METADATA, methodOf(handler)) as
    unknown[] | undefined;
  const around = [middleware, options.buildSchemaOptions?.fieldMiddleware, options.fieldResolverEnhancers];
  return (
    ROOT_TYPES.includes(handler.typeName) || [...around, ...parametersInLineage(handler)].some((list) => list?.length)
  );
}
