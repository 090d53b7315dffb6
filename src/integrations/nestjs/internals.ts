// What we use of Nest beyond its published types. test/nestjs runs all of it on each supported version.
import type { ApplicationConfig } from '@nestjs/core';
import { TypeMetadataStorage, type GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import { listOf } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import type { Resolver } from '../../graphql/schema/attached';

export interface DriverOptions extends GqlModuleOptions {
  readonly plugins?: readonly unknown[];
  readonly loaders?: unknown;
  readonly preserveHttpStatusForExecutionErrors?: boolean;
}

export interface Driver {
  readonly applicationConfig: ApplicationConfig;
  readonly graphQlFactory: {
    readonly resolversExplorerService: {
      /** The class of each provider that the endpoint includes. */
      getAllCtors(): Class[];
      /** Makes a resolver map of their handlers. */
      explore(): unknown;
    };
  };
  /** A gateway has no schema of its own. */
  generateSchema(options: DriverOptions): Promise<GraphQLSchema | null> | null;
  start(options: DriverOptions): Promise<void>;
}

/** It runs after a handler's guards and inside its filters, even if the handler has no interceptors. `next` runs the pipes. */
export interface InterceptorsConsumer {
  intercept(
    interceptors: unknown[],
    args: unknown[],
    instance: object,
    callback: unknown,
    next: () => Promise<unknown>,
    type: string,
  ): Promise<unknown>;
}

export type NestField = Parameters<typeof TypeMetadataStorage.addClassFieldMetadata>[0];

interface Storage {
  readonly metadataByTargetCollection: {
    get(target: Class): {
      readonly fields: { getAll(): NestField[] };
      readonly params: { getByName(method: string): { index: number; typeFn(): unknown }[] };
    };
  };
}

/** What Nest's decorators have recorded for a class itself. A schema-first application loads none of it. */
export function recordsOf(target: Class): ReturnType<Storage['metadataByTargetCollection']['get']> {
  return (TypeMetadataStorage as unknown as Storage).metadataByTargetCollection.get(target);
}

type ResolverMap = Record<
  string,
  Record<string, Resolver | Partial<Record<'subscribe' | 'resolve' | 'loader', Resolver>> | undefined>
>;

/** By coordinate, the functions in a resolver map or in a list of them. For a subscription, that is `subscribe`. */
export function functionsIn(maps: unknown): Map<string, Resolver> {
  const functions = new Map<string, Resolver>();
  for (const [typeName, fields] of (listOf(maps ?? []) as ResolverMap[]).flatMap((map) => Object.entries(map))) {
    for (const [fieldName, entry] of Object.entries(fields)) {
      const resolver = typeof entry === 'function' ? entry : (entry?.subscribe ?? entry?.resolve ?? entry?.loader);
      if (resolver) functions.set(`${typeName}.${fieldName}`, resolver);
    }
  }
  return functions;
}

/**
 * The classes that a mapped type was made from, at any remove, and none for another class. Nest keeps no record of them,
 * but the type's constructor makes an instance of each and lists its properties, to copy their initial values.
 */
export function originalsOf(mapped: Class): Class[] {
  if (!/^(Partial|Pick|Omit|Intersection)/.test(mapped.name)) return [];
  const originals: Class[] = [];
  const { getOwnPropertyNames } = Object;
  Object.getOwnPropertyNames = (instance: object): string[] => {
    originals.push(instance.constructor as Class);
    return getOwnPropertyNames(instance);
  };
  try {
    Reflect.construct(mapped, []);
  } catch {
    // Nest's own constructors do not throw, so this class only has a similar name.
  } finally {
    Object.getOwnPropertyNames = getOwnPropertyNames;
  }
  return originals;
}
