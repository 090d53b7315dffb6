import type { BaseContext, GraphQLRequestContext } from '@apollo/server';
import type { GraphQLSchema } from 'graphql';
import { readOptions, type OptionTable } from '../../core/option-table';
import { throwIfAny, type Fault } from '../../core/problem';
import { listOf, type UserValue } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import { RULES_FROM_OPTION, type RulesFromOption } from '../../decorators/rule-source';
import { listenToApolloRequest } from '../../graphql/apollo-listener';
import type { SchemaValidator } from '../../graphql/enforce/schema-validator';
import { ServerValidators } from '../../graphql/enforce/server-validators';
import { addWarnings } from '../../graphql/enforce/warnings';
import { CODE_FIRST_OPTIONS, type CodeFirstOptions } from '../../graphql/options';
import type { Resolver } from '../../graphql/schema/attached';
import { inputsOf, type Field } from '../../graphql/schema/inputs';
import { pluginFor } from '../envelop/plugin';
import { withDirectives } from './directives';
import { connectPipes, guardHandlers, type Endpoint } from './guard-handlers';
import { assertHookWorks, functionsIn, type Driver, type DriverOptions } from './internals';
import { PipeApplication } from './pipe-application';
import { ApplicationPipes } from './pipes';

export interface VerdictModuleOptions<Context = UserValue> extends CodeFirstOptions<Context>, RulesFromOption {}

const MODULE_OPTIONS: OptionTable<VerdictModuleOptions> = { ...CODE_FIRST_OPTIONS, ...RULES_FROM_OPTION };

const STATUS_IS_RESET =
  '`httpStatus` has no effect, because the Apollo driver resets the status to 200. Give GraphQLModule the option `preserveHttpStatusForExecutionErrors: false`.';

const RESOLVER_IS_REPLACED: Fault = {
  cause: 'The driver has replaced its resolver, so it would not be validated.',
  mend: "Move it from the driver's `resolvers` or `loaders` to a resolver class.",
};

function providersOf(driver: Driver): Class[] {
  return driver.graphQlFactory.resolversExplorerService.getAllCtors().filter(({ prototype }) => prototype);
}

const pipeApplications = new WeakMap<object, PipeApplication>();

function endpointOf(driver: Driver, options: DriverOptions, validation?: VerdictModuleOptions): Endpoint {
  const application = pipeApplications.get(driver.applicationConfig) ?? new PipeApplication(validation);
  pipeApplications.set(driver.applicationConfig, application);
  return { options, providers: providersOf(driver), pipes: new ApplicationPipes(driver), application };
}

/** Filled when Nest explores its handlers, and so before `transformResolvers` can change them. */
function watchFunctions(driver: Driver): () => Map<string, Resolver> {
  let functions: Map<string, Resolver> | undefined;
  const explorer = driver.graphQlFactory.resolversExplorerService;
  const explore = explorer.explore.bind(explorer);
  explorer.explore = (): unknown => {
    const resolvers = explore();
    functions = functionsIn(resolvers);
    return resolvers;
  };
  return () => {
    assertHookWorks(functions !== undefined, 'run rules after guards');
    return functions as Map<string, Resolver>;
  };
}

/** With `transformAutoSchemaFile`, the first schema that `transformSchema` gets is only for that file. */
function transformsFile({ transformAutoSchemaFile, autoSchemaFile: file }: DriverOptions): boolean {
  return Boolean(transformAutoSchemaFile && (typeof file === 'object' ? file.path : typeof file === 'string' && file));
}

/** The plugin that explains the input which GraphQL refuses. A driver is known by a method that only it has. */
function pluginOf(driver: Driver, { schema }: DriverOptions, validator: SchemaValidator): object | undefined {
  if ('wrapFormatErrorFn' in driver) {
    const explaining = { validator, enforces: false };
    return {
      requestDidStart: (request: GraphQLRequestContext<BaseContext>): unknown =>
        listenToApolloRequest(request, explaining),
    };
  }
  if (!('mergeConditionalSchema' in driver) || !schema) return undefined;
  const validators = new ServerValidators({ enforce: false });
  validators.set(schema, validator);
  return pluginFor(validators);
}

/** Mercurius takes hooks where the other servers take plugins. Ours goes first, so that the application's see the warnings. */
function withWarningHook(options: DriverOptions): DriverOptions {
  const deliver = (result: object, context: unknown): Promise<void> =>
    Promise.resolve(void addWarnings(result, context));
  return {
    ...options,
    hooks: { ...options.hooks, onResolution: [deliver, ...listOf(options.hooks?.onResolution ?? [])] },
  };
}

/** The functions of the validated fields that the driver's own `resolvers` and `loaders` name, by coordinate. */
function overriddenResolvers(
  { schema, resolvers, loaders }: DriverOptions,
  { checks }: SchemaValidator,
): Map<string, unknown> {
  const named = functionsIn([...listOf(resolvers ?? []), loaders ?? {}]);
  const fields = (schema ? inputsOf(schema) : []).filter(({ name }) => checks.has(name) && named.has(name));
  return new Map(fields.map(({ name, holder }) => [name, (holder as Field).resolve]));
}

/** Makes a driver validate the schema that it is about to build and serve. */
export function guardEndpoint(driver: Driver, given: VerdictModuleOptions): void {
  const { dryRun, ...validation } = readOptions(MODULE_OPTIONS, given);
  const generateSchema = driver.generateSchema.bind(driver);
  const start = driver.start.bind(driver);
  const exploredFunctions = watchFunctions(driver);
  let validator: SchemaValidator | undefined;

  driver.generateSchema = async (options): Promise<GraphQLSchema | null> => {
    const {
      transformSchema = (same): GraphQLSchema => same,
      preserveHttpStatusForExecutionErrors: resetsStatus = 'createPreserveHttpStatusPlugin' in driver,
    } = options;
    const warnings = resetsStatus && (validation.httpStatus ?? 200) !== 200 ? [STATUS_IS_RESET] : [];
    let isForFile = transformsFile(options);
    const schema = await generateSchema({
      ...withDirectives(options, { dryRun, constraints: validation.constraints }),
      // The user's transform comes second, so that the access checks that it wraps around fields run before the rules.
      transformSchema: (built?: GraphQLSchema) => {
        if (built && !isForFile) {
          const endpoint = { ...endpointOf(driver, options, validation), functions: exploredFunctions() };
          validator = guardHandlers(built, endpoint, validation, warnings);
        }
        isForFile = false;
        return transformSchema(built as GraphQLSchema);
      },
    });
    assertHookWorks(!schema || validator !== undefined, 'add the rules to the schema');
    return schema;
  };

  driver.start = async (options): Promise<void> => {
    if (!validator) return start(options);
    const plugin = pluginOf(driver, options, validator);
    // It goes first, because a plugin before it would see GraphQL's own errors, which echo values.
    if (plugin) return start({ ...options, plugins: [plugin, ...(options.plugins ?? [])] });
    // On Nest 11, Mercurius assigns those options to the finished schema.
    const before = overriddenResolvers(options, validator);
    await start(withWarningHook(options));
    throwIfAny(
      [...overriddenResolvers(options, validator)]
        .filter(([coordinate, resolver]) => before.get(coordinate) !== resolver)
        .map(([coordinate]) => ({ coordinate, ...RESOLVER_IS_REPLACED })),
    );
  };
}

/** For an application without `VerdictModule`. */
export function watchEndpoint(driver: Driver): void {
  const generateSchema = driver.generateSchema.bind(driver);
  driver.generateSchema = async (options): Promise<GraphQLSchema | null> => {
    const schema = await generateSchema(options);
    if (schema) connectPipes(schema, endpointOf(driver, options));
    return schema;
  };
}
