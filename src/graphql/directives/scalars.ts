export const VALUE_SCALAR = 'VerdictValue';
export const CONSTRAINT_SCALAR = 'VerdictConstraint';

/** The scalars that the directives' arguments use, with their descriptions. */
export const SCALARS: Readonly<Record<string, string>> = {
  [VALUE_SCALAR]: 'Any value, in an option of a constraint.',
  [CONSTRAINT_SCALAR]: 'A nested constraint, written { name: { options } }.',
};
