import { Logger } from '@nestjs/common';
import { isObjectType, type GraphQLSchema } from 'graphql';
import { attachDecorators } from '../../decorators/attach-decorators';
import type { Class } from '../../decorators/classes';
import type { RulesFromOption } from '../../decorators/rule-source';
import { guardSchema } from '../../graphql/enforce/apply';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import type { ValidationOptions } from '../../graphql/options';
import { attach, type Resolver, type ResolverKey } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import { passesGuards } from './handler-calls';
import { findHandlers, runsInPipeline } from './handlers';
import { functionsIn, type DriverOptions } from './internals';
import { nestClasses } from './schema-classes';
import { whitelistWarnings } from './whitelist';

/** What Nest has built a schema from. */
export interface Endpoint {
  readonly options: DriverOptions;
  readonly providers: readonly Class[];
  /** By coordinate, the functions that Nest has made of its handlers. */
  readonly functions: ReadonlyMap<string, Resolver>;
  /** Whether a global `ValidationPipe` has `whitelist`. */
  readonly whitelists: boolean;
}

/** By coordinate, the functions that are sure to go through Nest's guards, interceptors and pipes. */
function pipedFunctions({ options, providers, functions }: Endpoint): Map<string, Resolver> {
  // Nest serves a ready `schema` as it is.
  if (!options.autoSchemaFile && !options.typeDefs?.length) return new Map();
  const replaced = functionsIn(options.resolvers);
  return new Map(
    [...findHandlers(providers)].flatMap(([coordinate, handler]) => {
      const resolver = functions.get(coordinate);
      return resolver && runsInPipeline(handler, options) && !replaced.has(coordinate) ? [[coordinate, resolver]] : [];
    }),
  );
}

/** Leaves the check of a piped field to `hookHandlerCalls`. Any other field is checked before its resolver. */
export function guardHandlers(
  schema: GraphQLSchema,
  endpoint: Endpoint,
  { rulesFrom, ...validation }: ValidationOptions & RulesFromOption,
  warnings: readonly string[],
): SchemaValidator {
  const classes = nestClasses(schema, { ...endpoint, adoptsRules: Boolean(rulesFrom?.length) });
  attachDecorators(schema, classes, { ...validation, rulesFrom });
  const piped = pipedFunctions(endpoint);
  // An interface's handler may also serve the types that implement it.
  const anyPiped = new Set<unknown>(piped.values());
  const deferred = new Map<string, ResolverKey>();
  for (const { name, holder: field, parentType } of inputsOf(schema)) {
    if (!parentType || !isObjectType(parentType)) continue;
    const resolver = piped.get(name);
    const key = parentType === schema.getSubscriptionType() ? 'subscribe' : 'resolve';
    if (resolver || anyPiped.has(field[key])) deferred.set(name, key);
    if (resolver && parentType === schema.getMutationType())
      attach(field, { authorizeAhead: (call) => passesGuards(resolver, call) });
  }
  const logger = new Logger('VerdictModule');
  return guardSchema(schema, validation, {
    warn: (message) => logger.warn(message),
    warningsFor: () => [...warnings, ...(endpoint.whitelists ? whitelistWarnings(classes) : [])],
    defers: (coordinate, key) => deferred.get(coordinate) === key,
  });
}
