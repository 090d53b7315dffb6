import type { AnyConstraint } from '../core/define';
import type { Definition } from '../core/definition';
import { DeclarationError } from '../core/problem';
import { COMMON_OPTIONS, REPLACEABLE_OPTIONS } from '../core/rule';
import { isDefaultDirective } from './default-directives';
import * as builtIn from './index';

export type Catalogue = ReadonlyMap<string, Definition>;

/** The names of the directives that are not constraints. */
const RESERVED_NAMES = ['validate', 'groupSequence', 'groupProvider', 'dryRun', 'constraint'];

function definitionFault(definition: Definition, known: Definition | undefined): string | undefined {
  const { name, options } = definition;
  if (!/^[a-z][A-Za-z0-9]*$/.test(name)) return 'Its name is not in camel case.';
  if (RESERVED_NAMES.includes(name) || (known && known !== definition && !isBuiltIn(known)))
    return 'Its name is taken.';
  const common = COMMON_OPTIONS.find(
    (option) => !REPLACEABLE_OPTIONS.includes(option) && Object.hasOwn(options, option),
  );
  return common && `Every constraint has the option "${common}" already.`;
}

function builtInNamed(name: string): Definition | undefined {
  return (builtIn as Record<string, AnyConstraint | undefined>)[name]?.definition;
}

export function isBuiltIn(definition: Definition): boolean {
  return builtInNamed(definition.name) === definition;
}

/** A built-in constraint whose directive `constraintTypeDefs` lacks, so that a schema may use its name for its own. */
export function isDefinedOnRequest(definition: Definition): boolean {
  return isBuiltIn(definition) && definition.onlyInside === undefined && !isDefaultDirective(definition.name);
}

/** A built-in constraint as another copy of this package defines it. */
export function isFromAnotherCopy(definition: Definition): boolean {
  return !isBuiltIn(definition) && builtInNamed(definition.name)?.description === definition.description;
}

/** The built-in constraints and a user's own, which replace those of the same name, so that a new built-in breaks nobody. */
export function createCatalogue(custom: readonly AnyConstraint[] = []): Catalogue {
  const catalogue = new Map<string, Definition>(
    Object.values<AnyConstraint>(builtIn).map(({ definition }) => [definition.name, definition]),
  );
  for (const { definition } of custom) {
    // Listing a built-in constraint only asks for its directive.
    if (isBuiltIn(definition)) continue;
    const cause = definitionFault(definition, catalogue.get(definition.name));
    if (cause)
      throw new DeclarationError([
        { coordinate: definition.name, cause, mend: 'Choose another name in defineConstraint.' },
      ]);
    catalogue.set(definition.name, definition);
  }
  return catalogue;
}
