import { DirectiveLocation, type GraphQLDirective, type GraphQLSchema } from 'graphql';
import { createCatalogue, isBuiltIn, type Catalogue } from '../../constraints/catalogue';
import type { AnyConstraint } from '../../core/definition';
import { distance, nearestName } from '../../core/suggest';
import { definitionsByNameNode, directiveName } from './type-defs';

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
  /** True for one of ours that a schema builder has merged with someone else's definition of the same name. */
  readonly isShared: (directive: string) => boolean;
  /** For a directive that nobody defines, the one of ours that it is probably a misspelling of. */
  readonly intendedBy: (directive: string) => string | undefined;
}

// Our definitions are known by their arguments' names, because schema transforms rename the types.
const RULE_ARGUMENTS = ['groups', 'message', 'payload', 'refs'];
const VALIDATE_ARGUMENTS = ['groups', 'sequence', 'provider', 'bail', 'skip'];

function takes(directive: GraphQLDirective | undefined, names: readonly string[]): boolean {
  return names.every((name) => directive?.args.some((arg) => arg.name === name));
}

const { ARGUMENT_DEFINITION, INPUT_FIELD_DEFINITION, INPUT_OBJECT, FIELD_DEFINITION } = DirectiveLocation;

/** Ours are repeatable, are parsed without source positions, and have one of two sets of locations. */
function hasForeignParts({ isRepeatable, locations, astNode }: GraphQLDirective): boolean {
  const nodes = astNode ? [astNode.name, ...astNode.locations, ...(astNode.arguments ?? [])] : [];
  const own = [ARGUMENT_DEFINITION, INPUT_FIELD_DEFINITION];
  if (locations.includes(INPUT_OBJECT) && locations.includes(FIELD_DEFINITION))
    own.push(INPUT_OBJECT, FIELD_DEFINITION);
  return (
    !isRepeatable ||
    locations.some((location) => !own.includes(location)) ||
    new Set(nodes.map(({ loc }) => loc === undefined)).size > 1
  );
}

/** Stricter than a suggestion for a name that is known to be wrong: this one may be another library's. */
function misspeltName(name: string, known: Iterable<string>): string | undefined {
  const nearest = nearestName(name, known);
  const allowed = name.length < 8 ? 1 : 2;
  return nearest && distance(name.toLowerCase(), nearest.toLowerCase()) <= allowed ? nearest : undefined;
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
    .filter((directive) => /validate$/i.test(directive.name) && takes(directive, VALIDATE_ARGUMENTS))
    .map(({ name }) => name.slice(0, -'validate'.length));

  // Code-first schemas use directives without defining them.
  const own = new Map(
    names
      .filter((name) => !directives.has(name) || takes(directives.get(name), RULE_ARGUMENTS))
      .map((name) => [name, name]),
  );
  for (const prefix of prefixes) for (const name of names) own.set(directiveName(prefix, name), name);
  return {
    catalogue,
    ownName: (directive) => own.get(directive),
    isOrphan: (directive) => !own.has(directive) && takes(directives.get(directive), RULE_ARGUMENTS),
    isLookalike: (directive) => prefixes.length === 0 && !own.has(directive) && catalogue.has(directive),
    isShared: (name) => {
      const directive = directives.get(name);
      return directive !== undefined && takes(directive, RULE_ARGUMENTS) && hasForeignParts(directive);
    },
    intendedBy: (directive) => (directives.has(directive) ? undefined : misspeltName(directive, own.keys())),
  };
}
