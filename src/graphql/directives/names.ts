import { getNamedType, type GraphQLDirective, type GraphQLSchema } from 'graphql';
import { createCatalogue, isBuiltIn, type Catalogue } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/define';
import { definitionsByNameNode, directiveName, VALUE_SCALAR } from './type-defs';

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

  // Code-first schemas use directives without defining them.
  const own = new Map(
    names
      .filter((name) => !directives.has(name) || takesValue(directives.get(name), 'refs'))
      .map((name) => [name, name]),
  );
  for (const prefix of prefixes) for (const name of names) own.set(directiveName(prefix, name), name);
  return {
    catalogue,
    ownName: (directive) => own.get(directive),
    isOrphan: (directive) => !own.has(directive) && takesValue(directives.get(directive), 'refs'),
    isLookalike: (directive) => prefixes.length === 0 && !own.has(directive) && catalogue.has(directive),
  };
}
