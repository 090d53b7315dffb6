// What we use of Nest beyond its published types. test/nestjs runs all of it on each supported version.
import type { ApplicationConfig } from '@nestjs/core';
import { TypeMetadataStorage, type GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import type { Class } from '../../decorators/classes';

export type DriverOptions = GqlModuleOptions & { readonly plugins?: readonly unknown[] };

export interface Driver {
  readonly applicationConfig: ApplicationConfig;
  readonly graphQlFactory: {
    /** `getAllCtors` gives the class of each provider that the endpoint includes. */
    readonly resolversExplorerService: { getAllCtors(): Class[] };
  };
  /** A gateway has no schema of its own. */
  generateSchema(options: DriverOptions): Promise<GraphQLSchema | null> | null;
  start(options: DriverOptions): Promise<unknown>;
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
export type NestType = ReturnType<typeof TypeMetadataStorage.getInputTypesMetadata>[number];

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
