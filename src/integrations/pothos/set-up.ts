import type SchemaBuilder from '@pothos/core';
import type { GraphQLSchema } from 'graphql';
import { notNull } from '../../constraints/presence/not-null';
import { DeclarationError, type Problem } from '../../core/problem';
import { firstRuleIn } from './declarations';
import { PLUGIN_NAME } from './other-plugins';
import { SCOPE_AUTH } from './scope-auth';

/** Pothos runs the plugins' wrappers in the order of the list. */
export function* orderProblems(plugins: readonly string[]): Generator<Problem> {
  const position = plugins.indexOf(PLUGIN_NAME);
  if (plugins.slice(position).includes(SCOPE_AUTH)) {
    yield {
      coordinate: 'plugins',
      cause: 'Rules would run before scope-auth, so a caller whom it refuses could probe the lookups.',
      mend: 'List the plugin of graphql-verdict after that of scope-auth.',
    };
  }
  if (plugins.slice(0, position).includes('prisma')) {
    yield {
      coordinate: 'plugins',
      cause: 'The Prisma plugin may resolve a relation without the plugins after it, so rules would be skipped.',
      mend: 'List the plugin of graphql-verdict before that of Prisma.',
    };
  }
}

export interface Builder {
  readonly options: { readonly plugins?: readonly string[] };
  toSchema(...options: unknown[]): GraphQLSchema;
}

/** Once this entry point is imported, `rules` compiles for every builder. One that lacks the plugin must not ignore it. */
export function refuseUnlistedPlugin(prototype: Builder): void {
  const { toSchema } = prototype;
  prototype.toSchema = function (this: Builder, ...options): GraphQLSchema {
    const schema = toSchema.apply(this, options);
    const coordinate = this.options.plugins?.includes(PLUGIN_NAME) ? undefined : firstRuleIn(schema);
    if (coordinate === undefined) return schema;
    const mend = "Add the default export of 'graphql-verdict/pothos' to the builder's `plugins`.";
    throw new DeclarationError([{ coordinate, cause: 'Pothos would ignore this rule and every other.', mend }]);
  };
}

/** Pothos has no hook for a builder that lacks a plugin, so this tries our patch of `toSchema` on one. */
export function assertUnlistedPluginIsRefused(builderClass: typeof SchemaBuilder): void {
  const builder = new builderClass({});
  const rules = [notNull()];
  builder.queryType({ fields: (t) => ({ probe: t.int({ args: { n: t.arg.int({ rules }) }, resolve: () => 0 }) }) });
  try {
    builder.toSchema();
  } catch (error) {
    if (error instanceof DeclarationError) return;
    throw error;
  }
  const cause = 'With this version, graphql-verdict cannot read the rules of a schema.';
  throw new DeclarationError([{ coordinate: '@pothos/core', cause, mend: 'Use Pothos 4, or update graphql-verdict.' }]);
}

/** Pothos 4 has brought `optionNormalizers`. */
export function refuseOldPothos(builderClass: object): void {
  if ('optionNormalizers' in builderClass) return;
  const cause = 'graphql-verdict/pothos needs Pothos 4 or later.';
  const mend = 'Upgrade it, or write the rules in `extensions.directives` and call applyValidation.';
  throw new DeclarationError([{ coordinate: '@pothos/core', cause, mend }]);
}
