import type { default as SchemaBuilder, BasePlugin, BuildCache, SchemaTypes } from '@pothos/core';
import { GraphQLSchema, type GraphQLFieldResolver } from 'graphql';
import { readOptions } from '../../core/option-table';
import { DeclarationError, throwIfAny } from '../../core/problem';
import { withDryRunDirective } from '../../graphql/directives/type-defs';
import { guardSchema } from '../../graphql/enforce/apply';
import { checkedFields, warningAbout } from '../../graphql/enforce/checked-fields';
import { afterDeferredCheck } from '../../graphql/enforce/stages';
import { CODE_FIRST_OPTIONS, type CodeFirstOptions } from '../../graphql/options';
import { readSchema } from '../../graphql/read/read-schema';
import { attach, type Resolver, type ResolverKey } from '../../graphql/schema/attached';
import { inputsOf } from '../../graphql/schema/inputs';
import { attachRules } from './declarations';
import { keepRulesOfAddedSchema, PLUGIN_NAME, warningsOfOtherPlugins } from './other-plugins';
import { authorizerOf, guardsOnlyEvents, type FieldConfig } from './scope-auth';
import {
  assertUnlistedPluginIsRefused,
  orderProblems,
  refuseOldPothos,
  refuseUnlistedPlugin,
  type Builder,
} from './set-up';
import { guardingSubGraph } from './sub-graph';

type PothosResolver = GraphQLFieldResolver<unknown, object, object>;

/** The fields whose function runs a deferred check. Any other, as from a plugin's `afterBuild`, is checked up front. */
type Hooked = Record<ResolverKey, Set<FieldConfig | undefined>>;

function hook(resolver: PothosResolver, config: FieldConfig, hooked: Hooked[ResolverKey]): PothosResolver {
  // A mutation without arguments is still held back in a dry run.
  if (Object.keys(config.args).length === 0 && config.kind !== 'Mutation') return resolver;
  hooked.add(config);
  return afterDeferredCheck(resolver as Resolver);
}

function guardBuiltSchema(
  built: GraphQLSchema,
  whole: GraphQLSchema | undefined,
  cache: BuildCache<SchemaTypes>,
  hooked: Hooked,
): GraphQLSchema {
  const { dryRun, ...options } = readOptions<CodeFirstOptions>(CODE_FIRST_OPTIONS, cache.builder.options.verdict);
  const schema = dryRun
    ? new GraphQLSchema({ ...built.toConfig(), directives: withDryRunDirective(built.getDirectives()) })
    : built;
  keepRulesOfAddedSchema(schema, cache, options);
  const problems = attachRules(schema, whole);
  if (problems.length > 0) throw new DeclarationError([...problems, ...readSchema(schema, options).problems]);

  const configs = new Map<string, FieldConfig>();
  const openToAnyone: string[] = [];
  for (const { name, holder, parentType } of inputsOf(schema)) {
    const config = holder.extensions.pothosConfig as FieldConfig | undefined;
    if (!parentType || !config) continue;
    configs.set(name, config);
    if (config.kind === 'Mutation') attach(holder, { authorizeAhead: authorizerOf(cache, config) });
    if (config.kind === 'Subscription' && guardsOnlyEvents(cache, config)) openToAnyone.push(name);
  }
  guardSchema(schema, options, {
    defers: (name, key) => hooked[key].has(configs.get(name)),
    givenFunctionOf: (field, key) => ((field.extensions.pothosConfig as FieldConfig | undefined) ?? field)[key],
    warningsFor: (validator) => [
      ...warningAbout(
        options.authorize ? [] : checkedFields(validator).filter(({ coordinate }) => openToAnyone.includes(coordinate)),
        (names) =>
          `The rules of ${names} answer any caller, because scope-auth checks only the events of a subscription. Set \`scopeAuth: { authorizeOnSubscribe: true }\`.`,
      ),
      ...warningsOfOtherPlugins(validator, cache),
    ],
  });
  return schema;
}

/** Takes the classes of the build of Pothos that the user has loaded. */
export function registerPlugin(builderClass: typeof SchemaBuilder, Base: typeof BasePlugin): typeof PLUGIN_NAME {
  refuseOldPothos(builderClass);

  class VerdictPlugin extends Base<SchemaTypes> {
    private readonly hooked: Hooked = { resolve: new Set(), subscribe: new Set() };

    override beforeBuild(): void {
      throwIfAny([...orderProblems(this.builder.options.plugins ?? [])]);
    }

    override wrapResolve(resolver: PothosResolver, config: FieldConfig): PothosResolver {
      return hook(resolver, config, this.hooked.resolve);
    }

    override wrapSubscribe(subscribe: PothosResolver | undefined, config: FieldConfig): PothosResolver | undefined {
      return subscribe && hook(subscribe, config, this.hooked.subscribe);
    }

    override afterBuild(schema: GraphQLSchema): GraphQLSchema {
      return guardingSubGraph(schema, this.buildCache, (served, whole) =>
        guardBuiltSchema(served, whole, this.buildCache, this.hooked),
      );
    }
  }

  builderClass.registerPlugin(PLUGIN_NAME, VerdictPlugin);
  refuseUnlistedPlugin(builderClass.prototype as Builder);
  assertUnlistedPluginIsRefused(builderClass);
  return PLUGIN_NAME;
}
