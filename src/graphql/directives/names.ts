import { getNamedType, type GraphQLDirective, type GraphQLSchema } from 'graphql';
import { createCatalogue, isBuiltIn, isDefinedOnRequest, type Catalogue } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/definition';
import { BUILT_IN_NOTE, definitionsByNameNode, directiveName, VALUE_SCALAR } from './type-defs';

const GROUP_DIRECTIVES = ['validate', 'groupSequence', 'groupProvider'];

/** Tells our directives from a schema's others, under whatever prefix their definitions were made with. */
export interface DirectiveNames {
  readonly catalogue: Catalogue;
  /** The name of a constraint or a group directive, or undefined for a directive that is not ours. */
  readonly ownName: (directive: string) => string | undefined;
  /** True for a directive that we defined, for a constraint that we were not given. */
  readonly isOrphan: (directive: string) => boolean;
  /** True for a directive that has one of our names, and a definition by someone else. */
  readonly isLookalike: (directive: string) => boolean;
}

function takesValue(directive: GraphQLDirective | null | undefined, argument: string): boolean {
  return (
    directive?.args.some(({ name, type }) => name === argument && getNamedType(type).name === VALUE_SCALAR) === true
  );
}

/** As SDL text, a user's `hex` may differ from the built-in one only by this note. One must not run for the other. */
function mayBeBuiltIn({ description }: GraphQLDirective): boolean {
  return !description || description.endsWith(BUILT_IN_NOTE);
}

export function directiveNames(schema: GraphQLSchema, given: readonly AnyConstraint[] = []): DirectiveNames {
  const directives = new Map(schema.getDirectives().map((directive) => [directive.name, directive]));
  const defined = [...directives.values()].flatMap(
    ({ astNode }) => (astNode && definitionsByNameNode.get(astNode.name)) ?? [],
  );
  const found = defined.filter(
    (one) => !isBuiltIn(one) && !given.some((other) => (other as Partial<AnyConstraint>).definition?.name === one.name),
  );
  const catalogue = createCatalogue([...given, ...found.map((definition) => ({ definition }))]);
  const names = [...GROUP_DIRECTIVES, ...catalogue.keys()];
  const prefixes = [...directives.values()]
    .filter((directive) => /validate$/i.test(directive.name) && takesValue(directive, 'sequence'))
    .map(({ name }) => name.slice(0, -'validate'.length));

  const isOnRequest = (name: string): boolean => {
    const definition = catalogue.get(name);
    return definition !== undefined && isDefinedOnRequest(definition);
  };
  const isListed = (name: string): boolean => given.some(({ definition }) => definition.name === name);

  const own = new Map<string, string>();
  for (const prefix of ['', ...prefixes]) {
    for (const name of names) {
      const directive = directives.get(directiveName(prefix, name));
      // Code-first schemas use directives without defining them.
      const isOurs =
        !directive ||
        (isOnRequest(name)
          ? takesValue(directive, 'refs') && (isListed(name) || mayBeBuiltIn(directive))
          : takesValue(directive, 'refs') || prefixes.includes(prefix));
      if (isOurs) own.set(directiveName(prefix, name), name);
    }
  }
  return {
    catalogue,
    ownName: (directive) => own.get(directive),
    isOrphan: (directive) => !own.has(directive) && takesValue(directives.get(directive), 'refs'),
    isLookalike: (directive) =>
      prefixes.length === 0 && !own.has(directive) && catalogue.has(directive) && !isOnRequest(directive),
  };
}
