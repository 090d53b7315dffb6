// Decides whether a directive's definition is this package's. Compares argument names, since transforms rename types.
import { DirectiveLocation, type GraphQLDirective } from 'graphql';
import { changesArguments } from '../../core/rule';
import { BUILT_IN_NOTE, TRANSFORM_NOTE } from './type-defs';
import type { KnownDirective } from './specs';

/** A directive's definition, from a schema or from SDL. */
export interface DefinedDirective {
  readonly description?: string | null;
  readonly isRepeatable?: boolean;
  readonly args: readonly { readonly name: string }[];
}

const RULE_ARGUMENTS = ['groups', 'message', 'payload', 'refs'];
const VALIDATE_ARGUMENTS = ['groups', 'sequence', 'provider', 'bail', 'skip'];

function takes({ args }: DefinedDirective, names: readonly string[]): boolean {
  return names.every((name) => args.some((arg) => arg.name === name));
}

export function looksLikeRule(directive: DefinedDirective): boolean {
  return takes(directive, RULE_ARGUMENTS) || directive.description?.includes(TRANSFORM_NOTE) === true;
}

export function looksLikeValidate(directive: DefinedDirective): boolean {
  return takes(directive, VALIDATE_ARGUMENTS);
}

export interface Evidence {
  /** True if the option `constraints` names this constraint. */
  readonly isListed?: boolean;
  /** True if the schema has this package's `@validate`, under the same prefix. */
  readonly hasValidate?: boolean;
}

export function isOurDefinition(directive: DefinedDirective, known: KnownDirective, evidence: Evidence = {}): boolean {
  const { description } = directive;
  const isNoted = description?.includes(BUILT_IN_NOTE) === true;
  // Some tools strip descriptions. A schema's own `@trim` or `@rulesOf` is hardly ever repeatable.
  const isStripped = !description && directive.isRepeatable === true && directive.args.length === known.args.length;
  if (
    isStripped &&
    (known.definition ? changesArguments(known.definition) : !known.isDefault) &&
    takes(
      directive,
      known.args.map(({ name }) => name),
    )
  )
    return true;
  if (known.definition?.skipsInvalid) return isNoted;
  // In SDL text, `BUILT_IN_NOTE` may be all that tells a built-in constraint such as `hex` from a user's of that name.
  if (known.definition)
    return looksLikeRule(directive) && [known.isDefault, evidence.isListed, isNoted, !description].includes(true);
  if (!known.isDefault) return isNoted;
  const names = known.args.map(({ name }) => name);
  if (!takes(directive, names)) return false;
  // One argument cannot identify @groupSequence or @groupProvider, so their descriptions do, and must never change.
  return names.length > 1 || (description ? description.startsWith(known.description) : evidence.hasValidate === true);
}

const { ARGUMENT_DEFINITION, INPUT_FIELD_DEFINITION, INPUT_OBJECT, FIELD_DEFINITION } = DirectiveLocation;

/**
 * Whether a definition was merged with someone else's. This package's are repeatable, have no source positions, and
 * have one of two sets of locations.
 */
export function hasForeignParts({ isRepeatable, locations, astNode }: GraphQLDirective): boolean {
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
