import { Logger } from '@nestjs/common';
import { isObjectType, type GraphQLSchema } from 'graphql';
import { readSchemaSources } from '../../decorators/adopt-rules';
import { decoratedClasses } from '../../decorators/applied';
import { attachDecorators, refuseIgnoredDecorators } from '../../decorators/attach-decorators';
import type { Class } from '../../decorators/classes';
import type { RulesFromOption } from '../../decorators/rule-source';
import { guardSchema } from '../../graphql/enforce/apply';
import { callOf } from '../../graphql/enforce/call';
import { rootFieldsOf } from '../../graphql/enforce/root-fields';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import type { FieldCall, ValidationOptions } from '../../graphql/options';
import { attach, type Attached, type Resolver, type ResolverKey } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import { passesGuards, passesPipes } from './handler-calls';
import { findHandlers, runsInPipeline, type Handler } from './handlers';
import { functionsIn, type DriverOptions } from './internals';
import type { PipeApplication } from './pipe-application';
import { checksWholeMutations, EndpointPipes } from './pipe-set-up';
import { controllerWarnings, pipeWarnings, skippingWarnings, wholeMutationWarnings } from './pipe-warnings';
import { afterPipes } from './piped-calls';
import { isVerdictPipe, type ApplicationPipes } from './pipes';
import { nestClasses } from './schema-classes';

/** What Nest has built a schema from. */
export interface Endpoint {
  readonly options: DriverOptions;
  readonly providers: readonly Class[];
  readonly pipes: ApplicationPipes;
  readonly application: PipeApplication;
}

/** By coordinate, the handlers that are sure to go through Nest's guards, interceptors and pipes. */
function pipedHandlers({ options, providers }: Endpoint): Map<string, Handler> {
  // Nest serves a ready `schema` as it is.
  if (!options.autoSchemaFile && !options.typeDefs?.length) return new Map();
  const replaced = functionsIn(options.resolvers);
  return new Map(
    [...findHandlers(providers)].filter(([name, handler]) => runsInPipeline(handler, options) && !replaced.has(name)),
  );
}

const rootFields = new WeakMap<object, readonly FieldCall['info'][]>();

/** True for the first field of a dry run, or of an atomic mutation with more fields, which no pipe has seen yet. */
function startsWholeMutation({ info }: FieldCall): boolean {
  const call = callOf(info);
  if (!call?.isCheckedAsWhole) return false;
  const fields = rootFields.get(call.execution) ?? rootFieldsOf(info);
  rootFields.set(call.execution, fields);
  return fields[0]?.path.key === info.path.key && (call.isDryRun || fields.length > 1);
}

/** How a mutation's field is asked before any handler runs: its guards, and its pipes if one of them is ours. */
function checksAhead(coordinate: string, resolver: Resolver, pipes: EndpointPipes | undefined): Attached {
  if (!pipes) return { authorizeAhead: (call) => passesGuards(resolver, call) };
  const runPipes = (call: FieldCall, filters: boolean): Promise<boolean> =>
    pipes.follow(coordinate, call, () => passesPipes(resolver, call, filters), true);
  return {
    authorizeAhead: async (call) => (await passesGuards(resolver, call)) && runPipes(call, true),
    authorize: (call) => !startsWholeMutation(call) || runPipes(call, false),
  };
}

/**
 * Leaves the check of a piped field to `hookHandlerCalls`. Any other field is checked before its resolver.
 * `functions` are those that Nest has made of its handlers, by coordinate.
 */
export function guardHandlers(
  schema: GraphQLSchema,
  endpoint: Endpoint & { readonly functions: ReadonlyMap<string, Resolver> },
  { rulesFrom = [], ...validation }: ValidationOptions & RulesFromOption,
  warnings: readonly string[],
): SchemaValidator {
  const handlers = pipedHandlers(endpoint);
  const pipes = new EndpointPipes(
    endpoint.pipes,
    nestClasses(schema, { ...endpoint, adoptsRules: rulesFrom.length > 0 }),
    handlers,
  );
  const sources = rulesFrom.length > 0 ? rulesFrom : pipes.describingSources();
  attachDecorators(schema, pipes.schemaClasses, { ...validation, rulesFrom: sources });
  const { pipedFields } = pipes;
  // An interface's handler may also serve the types that implement it.
  const anyPiped = new Set<unknown>([...handlers.keys()].flatMap((name) => endpoint.functions.get(name) ?? []));
  const deferred = new Map<string, ResolverKey>();
  for (const { name, holder: field, parentType } of inputsOf(schema)) {
    if (!parentType || !isObjectType(parentType)) continue;
    const resolver = handlers.has(name) ? endpoint.functions.get(name) : undefined;
    const key = parentType === schema.getSubscriptionType() ? 'subscribe' : 'resolve';
    if (resolver || anyPiped.has(field[key])) deferred.set(name, key);
    if (resolver && parentType === schema.getMutationType())
      attach(field, checksAhead(name, resolver, pipedFields.has(name) ? pipes : undefined));
  }
  pipes.connect(schema, endpoint.application);
  // A fault in a controller's rules stops start-up, as any other does.
  const ofControllers = pipes.others.filter(
    ({ metatype, isCustom, pipes: own }) =>
      typeof metatype === 'function' &&
      !isCustom &&
      own.some(isVerdictPipe) &&
      endpoint.application.ourRulesOf(metatype),
  );
  const observer = validation.onValidated;
  const logger = new Logger('VerdictModule');
  const validator = guardSchema(
    schema,
    { ...validation, ...(observer && { onValidated: afterPipes(observer) }) },
    {
      warn: (message) => logger.warn(message),
      warningsFor: () => [
        ...warnings,
        ...pipeWarnings(pipes, rulesFrom),
        ...(rulesFrom.length === 0 && checksWholeMutations(schema, validation) ? wholeMutationWarnings(pipes) : []),
      ],
      hasRulesElsewhere: ofControllers.length > 0 || pipedFields.size > 0,
      defers: (coordinate, key) => deferred.get(coordinate) === key,
    },
  );
  const skipping = [...pipedFields].filter((name) => validator.checks.get(name)?.rules?.maySkip);
  for (const name of skipping) pipes.followed.add(name);
  for (const warning of skippingWarnings(pipes, skipping)) validator.warn(warning);
  return validator;
}

/** For an application without `VerdictModule`: sets its `VerdictPipe`s up, and stops if the schema would ignore a decorator. */
export function connectPipes(schema: GraphQLSchema, endpoint: Endpoint): void {
  const handlers = pipedHandlers(endpoint);
  const hasOurs = [...handlers.values()].some((one) =>
    endpoint.pipes.parametersOf(one).some(({ pipes }) => pipes.some(isVerdictPipe)),
  );
  if (!hasOurs && !endpoint.pipes.global.some(isVerdictPipe) && decoratedClasses().length === 0) return;
  const classes = nestClasses(schema, endpoint);
  const mend = "Add VerdictModule.forRoot() from 'graphql-verdict/nestjs' to the root module's imports.";
  if (decoratedClasses().length > 0) refuseIgnoredDecorators(classes, 'GraphQLModule alone', mend);
  const pipes = new EndpointPipes(endpoint.pipes, classes, handlers);
  pipes.connect(schema, endpoint.application);
  const { warnings } = readSchemaSources(schema, pipes.schemaClasses, pipes.describingSources(), {});
  for (const warning of [...warnings, ...controllerWarnings(pipes)])
    new Logger('VerdictPipe').warn(`graphql-verdict: ${warning}`);
}
