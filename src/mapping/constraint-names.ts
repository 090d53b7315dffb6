import { capitalised } from '../core/capitalised';
import { createCatalogue, type Catalogue } from '../constraints/catalogue';
import type { AnyConstraint } from '../core/define';
import type { Definition } from '../core/definition';
import type { Fault } from '../core/problem';
import { COMMON_OPTIONS } from '../core/rule';
import { nearestName, suggestName } from '../core/suggest';
import { ownEntry } from '../core/value-type';
import { hasNamespace, lastSegment, withoutLeadingBackslash } from './class-names';
import { MISSING_CONSTRAINTS, SYMFONY_ONLY_CONSTRAINTS } from './symfony/constraints';

/** `Assert` is the usual alias of the validator's namespace. */
const SYMFONY_CLASS = /^(?:Symfony\\(?:Component|Bridge)\\(?:\w+\\)*Validator\\Constraints|Assert)\\\w+$/;

/** `VatNumber` and `VATNumber` both give `vatNumber`. */
export function camelCased(name: string): string {
  return name.replace(/^[A-Z]+(?![a-z])|^[A-Z]/, (start) => start.toLowerCase());
}

function findByClass(className: string, definitions: Catalogue): Definition | undefined {
  const name = lastSegment(className);
  return definitions.get(name.charAt(0).toLowerCase() + name.slice(1)) ?? definitions.get(camelCased(name));
}

/** Finds the constraint that a file names: a standard one, or one of the project's own. */
export class ConstraintNames {
  /** What a name without a namespace means if the project has no constraint of that name. */
  private readonly standard: Catalogue;
  private readonly registered: Catalogue;
  /** The standard and the registered constraints. A registered one replaces a standard one of the same name. */
  private readonly catalogue: Catalogue;
  /** The standard names that the project's classes have used so far, such as `email` for `App\Rules\Email`. */
  private readonly sharedNames = new Set<string>();

  constructor(
    constraints: readonly AnyConstraint[] = [],
    private readonly renamed: ReadonlyMap<string, string>,
    private readonly symfony: boolean,
  ) {
    const symfonyOnly = symfony ? SYMFONY_ONLY_CONSTRAINTS : [];
    this.standard = new Map([...symfonyOnly, ...createCatalogue()]);
    this.catalogue = new Map([...symfonyOnly, ...createCatalogue(constraints)]);
    this.registered = new Map(constraints.map(({ definition }) => [definition.name, definition]));
  }

  /**
   * Whether the files have a class such as `App\Rules\Email`. In Symfony a plain `Email` beside it is still the
   * standard one, and `find` follows that once it has met the class.
   */
  get hasOwnClassWithStandardName(): boolean {
    return this.sharedNames.size > 0;
  }

  find(written: string): Definition | Fault {
    const className = withoutLeadingBackslash(written);
    const isOwnClass = hasNamespace(className) && !SYMFONY_CLASS.test(className);
    const chosen = this.renamed.get(className);
    // Without the dialect only a name's last segment counts, so it may also find a built-in constraint.
    const mustBeRegistered = this.symfony && isOwnClass && !chosen;
    const definition = findByClass(chosen ?? className, mustBeRegistered ? this.registered : this.catalogue);
    if (!definition) {
      if (chosen) return this.unknownChoice(className, chosen);
      return isOwnClass ? this.unregisteredClass(className) : this.unknownName(lastSegment(className));
    }
    const standard = this.standard.get(definition.name);
    if (!this.symfony || !standard || standard === definition) return definition;
    if (isOwnClass) this.sharedNames.add(definition.name);
    return !isOwnClass && !chosen && this.sharedNames.has(definition.name) ? standard : definition;
  }

  private unregisteredClass(className: string): Fault {
    const name = camelCased(lastSegment(className));
    const cause = `${className} is the project's own constraint, and it is not registered.`;
    const register = `Write it with defineConstraint({ name: '${name}', ... }) and pass it in \`constraints\`.`;
    if (this.standard.has(name))
      return {
        cause,
        mend: `${register} If the built-in ${name} will do, map the class to it in \`constraintNames\`.`,
      };
    const similar = nearestName(name, this.registered.keys());
    const rename =
      similar === undefined ? '' : ` If it is your ${similar}, map the class to that in \`constraintNames\`.`;
    return { cause, mend: register + rename };
  }

  private unknownChoice(className: string, chosen: string): Fault {
    return {
      cause: `\`constraintNames\` maps ${className} to "${chosen}", but there is no such constraint.`,
      mend: 'Correct the name, or pass the constraint in `constraints`.',
    };
  }

  private unknownName(name: string): Fault {
    const cause = `There is no constraint "${name}".`;
    if (findByClass(name, SYMFONY_ONLY_CONSTRAINTS)) return { cause, mend: "Load the file with dialect: 'symfony'." };
    const isOption =
      COMMON_OPTIONS.includes(name) || [...this.catalogue.values()].some(({ options }) => Object.hasOwn(options, name));
    if (isOption) return { cause, mend: 'If it is an option, nest it under its constraint.' };
    const known = [...this.catalogue.keys()].map(capitalised);
    const mend =
      ownEntry(MISSING_CONSTRAINTS, name) ?? suggestName(name, known, 'If it is your own, pass it in `constraints`.');
    return { cause, mend };
  }
}
