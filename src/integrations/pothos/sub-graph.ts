// The sub-graph plugin copies a schema without some of its types, fields and arguments.
import type { BuildCache, SchemaTypes } from '@pothos/core';
import { GraphQLSchema } from 'graphql';
import { DeclarationError } from '../../core/problem';
import { listOf } from '../../core/value-type';
import { RULES_FIELD } from '../../graphql/publish/rules-field';
import { isListedAfterOurs, pluginNamed } from './other-plugins';

/** Has `guard` validate the schema as it will be served, in either order of the plugins. `whole` is set for a sub-graph. */
export function guardingSubGraph(
  built: GraphQLSchema,
  cache: BuildCache<SchemaTypes>,
  guard: (schema: GraphQLSchema, whole?: GraphQLSchema) => GraphQLSchema,
): GraphQLSchema {
  const plugin = pluginNamed(cache, 'subGraph');
  const subGraphs = listOf((cache.options as { subGraph?: string | string[] }).subGraph ?? []);
  if (!plugin || subGraphs.length === 0) return guard(built);
  const whole = new GraphQLSchema({ types: [...cache.types.values()], assumeValid: true });
  try {
    // Listed before ours, the plugin hides things only after us. It then runs twice, which changes nothing more.
    const schema = guard(isListedAfterOurs(cache, 'subGraph') ? built : plugin.afterBuild(built), whole);
    const published = schema.getQueryType()?.getFields()[RULES_FIELD];
    if (published) published.extensions = { ...published.extensions, subGraphs };
    return schema;
  } catch (error) {
    if (!(error instanceof DeclarationError)) throw error;
    const where = `In the sub-graph ${subGraphs.join(', ')}, which may hide what a rule reads:`;
    throw new DeclarationError(error.problems.map((problem) => ({ ...problem, cause: `${where} ${problem.cause}` })));
  }
}
