import type { GraphQLSchema } from 'graphql';
import { DeclarationError, type Problem } from '../../core/problem';
import { firstRuleIn } from './declarations';
import { SCOPE_AUTH } from './scope-auth';

export const PLUGIN_NAME = 'verdict';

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

/** Pothos 4 has brought `optionNormalizers`. */
export function refuseOldPothos(builderClass: object): void {
  if ('optionNormalizers' in builderClass) return;
  const cause = 'graphql-verdict/pothos needs Pothos 4 or later.';
  const mend = 'Upgrade it, or write the rules in `extensions.directives` and call applyValidation.';
  throw new DeclarationError([{ coordinate: '@pothos/core', cause, mend }]);
}
