import type { BaseContext, GraphQLRequestContext } from '@apollo/server';
import { Logger } from '@nestjs/common';
import { isObjectType, type GraphQLSchema } from 'graphql';
import { listOf, ownEntry } from '../../core/value-type';
import { decoratedClasses } from '../../decorators/applied';
import { attachDecorators, refuseIgnoredDecorators } from '../../decorators/attach-decorators';
import { lineageOf, type Class } from '../../decorators/classes';
import { listenToApolloRequest } from '../../graphql/apollo-listener';
import { guardSchema } from '../../graphql/enforce/apply';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import type { ValidationOptions } from '../../graphql/options';
import { attach, type Resolver } from '../../graphql/schema/attached';
import { inputsOf, type Field } from '../../graphql/schema/inputs';
import { withDirectives } from './directives';
import { passesGuards } from './handler-calls';
import { findHandlers, runsInPipeline } from './handlers';
import type { Driver, DriverOptions } from './internals';
import { nestClasses } from './schema-classes';

export interface VerdictModuleOptions extends ValidationOptions {
  /** Lets clients send `mutation @dryRun`. Default: false. */
  readonly dryRun?: boolean;
}

/** By type and field. */
type ResolverMap = Readonly<Record<string, Readonly<Record<string, Resolver | { subscribe: Resolver }>>>>;

function functionIn(maps: unknown, typeName: string, fieldName: string): Resolver | undefined {
  const entry = (listOf(maps ?? []) as ResolverMap[])
    .map((map) => ownEntry(ownEntry(map, typeName), fieldName))
    .findLast(Boolean);
  return typeof entry === 'object' ? entry.subscribe : entry;
}

function providersOf(driver: Driver): Class[] {
  return driver.graphQlFactory.resolversExplorerService.getAllCtors().filter(({ prototype }) => prototype);
}

/** Guards a schema that Nest has just built. `resolvers` are the functions that Nest made of its handlers. */
function guardHandlers(
  schema: GraphQLSchema,
  { providers, resolvers, options }: { providers: readonly Class[]; resolvers: unknown; options: DriverOptions },
  validation: ValidationOptions,
): SchemaValidator {
  attachDecorators(schema, nestClasses(schema, providers, options), validation);
  // A field is left to Nest's pipeline only if it is sure to go through it. Any other is checked before its resolver.
  const piped = new Map<string, Resolver>();
  for (const [coordinate, handler] of findHandlers(providers)) {
    const { typeName, fieldName } = handler;
    const resolver = functionIn(resolvers, typeName, fieldName);
    if (resolver && runsInPipeline(handler, options) && !functionIn(options.resolvers, typeName, fieldName))
      piped.set(coordinate, resolver);
  }
  // An interface's handler may also serve the types that implement it.
  const pipedFunctions = new Set(piped.values());
  const deferred = new Map<string, 'resolve' | 'subscribe'>();
  for (const { name, holder: field, parentType } of inputsOf(schema)) {
    if (!isObjectType(parentType)) continue;
    const resolver = piped.get(name);
    const key = parentType === schema.getSubscriptionType() ? 'subscribe' : 'resolve';
    if (resolver ?? pipedFunctions.has((field as Field)[key] as Resolver)) deferred.set(name, key);
    if (resolver && parentType === schema.getMutationType())
      attach(field, { authorizeAhead: (call) => passesGuards(resolver, call) });
  }
  const logger = new Logger('VerdictModule');
  return guardSchema(schema, validation, {
    warn: (message) => logger.warn(message),
    defers: (coordinate, key) => deferred.get(coordinate) === key,
  });
}

/** With `transformAutoSchemaFile`, the first schema that `transformSchema` gets is only for that file. */
function transformsFile({ transformAutoSchemaFile, autoSchemaFile: file }: DriverOptions): boolean {
  return Boolean(transformAutoSchemaFile && (typeof file === 'object' ? file.path : typeof file === 'string' && file));
}

/** Makes a driver validate the schema that it is about to build and serve. */
export function guardEndpoint(driver: Driver, { dryRun, ...validation }: VerdictModuleOptions): void {
  const generateSchema = driver.generateSchema.bind(driver);
  const start = driver.start.bind(driver);
  let validator: SchemaValidator | undefined;

  driver.generateSchema = async (options): Promise<GraphQLSchema | null> => {
    const { transformResolvers, transformSchema } = options;
    let resolvers: unknown;
    let isForFile = transformsFile(options);
    const guard = (schema: GraphQLSchema): void => {
      validator = guardHandlers(schema, { providers: providersOf(driver), resolvers, options }, validation);
    };
    const schema = await generateSchema({
      ...withDirectives(options, { dryRun, constraints: validation.constraints }),
      transformResolvers: (given) => {
        resolvers = given;
        return transformResolvers ? transformResolvers(given) : given;
      },
      // The user's transform comes second, so that the access checks that it wraps around fields run before the rules.
      transformSchema:
        transformSchema &&
        ((built): ReturnType<typeof transformSchema> => {
          if (!isForFile) guard(built);
          isForFile = false;
          return transformSchema(built);
        }),
    });
    if (schema && !validator) guard(schema);
    return schema;
  };

  driver.start = (options): Promise<unknown> => {
    const isApollo = lineageOf(driver.constructor as Class).some(({ name }) => name === 'ApolloBaseDriver');
    if (!validator || !isApollo) return start(options);
    const explaining = { validator, enforces: false };
    const plugin = {
      requestDidStart: (request: GraphQLRequestContext<BaseContext>): unknown =>
        listenToApolloRequest(request, explaining),
    };
    // It goes first, because a plugin before it would see GraphQL's own errors, which echo values.
    return start({ ...options, plugins: [plugin, ...(options.plugins ?? [])] });
  };
}

/** For an application without `VerdictModule`: stops start-up if the driver's schema would ignore a decorator. */
export function refuseDecorators(driver: Driver): void {
  const generateSchema = driver.generateSchema.bind(driver);
  driver.generateSchema = async (options): Promise<GraphQLSchema | null> => {
    const schema = await generateSchema(options);
    if (schema && decoratedClasses().length > 0) {
      const mend = "Add VerdictModule.forRoot() from 'graphql-verdict/nestjs' to the root module's imports.";
      refuseIgnoredDecorators(nestClasses(schema, providersOf(driver), options), 'GraphQLModule alone', mend);
    }
    return schema;
  };
}
