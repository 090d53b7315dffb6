// What we use of Nest beyond its published types. test/nestjs runs all of it on each supported version.
import type { ApplicationConfig, HttpAdapterHost, ModulesContainer } from '@nestjs/core';
import { TypeMetadataStorage, type GqlModuleOptions } from '@nestjs/graphql';
import type { GraphQLSchema } from 'graphql';
import { throwIfAny } from '../../core/problem';
import { listOf } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import type { Resolver } from '../../graphql/schema/attached';

/** Where `@UsePipes` records its pipes. */
export const PIPES_METADATA = '__pipes__';

export interface DriverOptions extends GqlModuleOptions {
  readonly plugins?: readonly unknown[];
  readonly loaders?: unknown;
  readonly hooks?: Readonly<Record<string, unknown>>;
  readonly preserveHttpStatusForExecutionErrors?: boolean;
}

export interface Driver {
  readonly applicationConfig: ApplicationConfig;
  readonly httpAdapterHost?: HttpAdapterHost;
  readonly graphQlFactory: {
    readonly resolversExplorerService: {
      readonly modulesContainer: ModulesContainer;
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

/** Stops start-up where Nest has gone past one of our hooks, which would leave rules unchecked. */
export function assertHookWorks(works: boolean, purpose: string): void {
  const cause = `It cannot ${purpose} with this version of Nest, or with this driver.`;
  const mend = 'Use Nest 11 or 12 with the Apollo, Mercurius or Yoga driver, or update graphql-verdict.';
  throwIfAny(works ? [] : [{ coordinate: 'VerdictModule', cause, mend }]);
}
