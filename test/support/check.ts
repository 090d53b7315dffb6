import { createValidator } from '../../src/engine/validator';

/** The violations of one value: a list at once, or a promise of one if a rule is async. */
export function violationsOf(value, ...constraints) {
  return createValidator().compile({ constraints })(value);
}
