import type { AnyConstraint } from '../core/define';
import { accepting, CONSTRAINTS, isText } from '../core/option-rows';
import type { OptionRow, OptionTable } from '../core/option-table';
import { isPlainObject } from '../core/value-type';

export interface MappingOptions {
  /** Gives a Symfony file the meaning that it has in Symfony. Default: this package's own defaults. */
  readonly dialect?: 'symfony';
  /** Your own constraints, which the mapping may then name. */
  readonly constraints?: readonly AnyConstraint[];
  /** The type's name for each full class name, or null to leave the class out. Default: the class's short name. */
  readonly typeNames?: Readonly<Record<string, string | null>>;
  /** The constraint's name for each full class name. Default: the class's short name, in camel case. */
  readonly constraintNames?: Readonly<Record<string, string>>;
}

const isName = (name: unknown): boolean => isText(name) && name !== '';

function byClass(test: (name: unknown) => boolean): OptionRow {
  return accepting(
    (table) => isPlainObject(table) && Object.values(table).every(test),
    "Write it like { 'App\\\\Model\\\\Cart': 'name' }.",
    (label) => `${label.slice(1, -1)} takes an object with a name for each class.`,
  );
}

export const MAPPING_OPTIONS: OptionTable<MappingOptions> = {
  dialect: accepting(
    (dialect) => dialect === 'symfony',
    'Give "symfony", or leave it out.',
    (_, dialect) => `There is no dialect "${String(dialect)}".`,
  ),
  constraints: CONSTRAINTS,
  typeNames: byClass((name) => name === null || isName(name)),
  constraintNames: byClass(isName),
};
