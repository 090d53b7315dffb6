import type { GraphQLDirective, GraphQLSchema } from 'graphql';
import { createCatalogue, isBuiltIn, type Catalogue } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/define';
import { hasForeignParts, isOurDefinition, looksLikeRule, looksLikeValidate } from './ownership';
import { knownDirectives, type KnownDirective } from './specs';
import { adviceForGuess, misspeltDirective } from './suggestions';
import { definitionsByNameNode, directiveName, notedPrefix } from './type-defs';
import type { DirectiveUse } from './uses';

/** Tells our directives from a schema's others, under whatever prefix their definitions were made with. */
export interface DirectiveNames {
  readonly catalogue: Catalogue;
  /** The prefix of our definitions in the schema, or ''. */
  readonly prefix: string;
  /** The name of a constraint or of another built-in directive, or undefined for a directive that is not ours. */
  readonly ownName: (directive: string) => string | undefined;
  /** True for a directive that this package defined, but whose constraint is missing from the option `constraints`. */
  readonly isOrphan: (directive: string) => boolean;
  /** True for a directive that has one of our names, in a schema that has none of our definitions. */
  readonly isLookalike: (directive: string) => boolean;
  /** True for one of ours that a schema builder has merged with someone else's definition of the same name. */
  readonly isShared: (directive: string) => boolean;
  /** For a directive that nobody defines, a sentence that names the one of ours that was probably meant. */
  readonly adviceFor: (use: DirectiveUse) => string | undefined;
}

function catalogueOf(schema: GraphQLSchema, given: readonly AnyConstraint[]): Catalogue {
  const found = schema
    .getDirectives()
    .flatMap(({ astNode }) => (astNode && definitionsByNameNode.get(astNode.name)) ?? [])
    .filter((one) => !isBuiltIn(one))
    .filter((one) => !given.some((other) => (other as Partial<AnyConstraint>).definition?.name === one.name));
  return createCatalogue([...given, ...found.map((definition) => ({ definition }))]);
}

export function directiveNames(schema: GraphQLSchema, given: readonly AnyConstraint[] = []): DirectiveNames {
  const directives = schema.getDirectives();
  const catalogue = catalogueOf(schema, given);
  const known = knownDirectives(catalogue);
  const validatePrefixes = directives
    .filter((directive) => /validate$/i.test(directive.name) && looksLikeValidate(directive))
    .map(({ name }) => name.slice(0, -'validate'.length));
  const prefixes = [...validatePrefixes, ...directives.flatMap((one) => notedPrefix(one.description ?? '') ?? [])];
  // A schema that was built with `assumeValid` may have two directives of one name.
  const byName = new Map<string, GraphQLDirective[]>();
  const named = (name: string): GraphQLDirective[] => byName.get(name) ?? [];
  for (const one of directives) byName.set(one.name, [...named(one.name), one]);

  const own = new Map<string, KnownDirective>();
  for (const prefix of new Set(['', ...prefixes])) {
    for (const one of known) {
      const written = directiveName(prefix, one.name);
      const definitions = named(written);
      const isListed = given.some(({ definition }) => definition.name === one.name);
      const evidence = { isListed, hasValidate: validatePrefixes.includes(prefix) };
      // Code-first schemas use directives without defining them.
      if (definitions.length === 0 || definitions.some((directive) => isOurDefinition(directive, one, evidence)))
        own.set(written, one);
    }
  }
  const hasOurDefinitions = directives.some(({ name }) => own.has(name));
  const shared = new Set(
    directives.filter((one) => looksLikeRule(one) && hasForeignParts(one)).map(({ name }) => name),
  );
  return {
    catalogue,
    prefix: prefixes[0] ?? '',
    ownName: (directive) => own.get(directive)?.name,
    isOrphan: (directive) => !own.has(directive) && named(directive).some(looksLikeRule),
    isLookalike: (directive) =>
      !hasOurDefinitions && known.some((one) => one.name === directive && one.definition && one.isDefault),
    isShared: (directive) => shared.has(directive),
    adviceFor({ name, args }): string | undefined {
      if (named(name).length > 0) return undefined;
      const ours = [...own].map(([written, one]) => ({ name: written, args: one.args }));
      const misspelt = misspeltDirective(name, Object.keys(args), ours);
      return misspelt ? `Did you mean @${misspelt}?` : adviceForGuess(name, ours);
    },
  };
}
