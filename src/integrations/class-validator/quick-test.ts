import type { ValidationArguments } from 'class-validator';
import { abandon } from '../../core/synchronous';
import type { Entry } from './entries';
import { hasLibraryName, isMadeFromObject, plainValidatorOf } from './equivalents';
import { shortcutOf } from './shortcuts';

/** True if a value surely passes. Any other goes the general way, which calls the validator again. */
export type QuickTest = (value: unknown) => boolean;

/**
 * Calls one of the library's own validators, which read nothing but the value and so need no instance. A user's
 * validator may have the same name. Once it reads more, or answers late, it is left to the general way.
 */
export function quickTestOf(entry: Entry): QuickTest | undefined {
  if (entry.validateIf || !hasLibraryName(entry) || !isMadeFromObject(entry)) return undefined;
  const validator = plainValidatorOf(entry);
  let isPure = true;
  const args = new ConstraintsOnly(entry.constraints, () => (isPure = false)) as unknown as ValidationArguments;
  const passes: QuickTest = (value) => {
    if (!isPure) return false;
    try {
      const verdict = validator.validate(value, args);
      if (typeof verdict === 'boolean') return verdict && isPure;
      abandon(verdict);
      isPure = false;
    } catch {
      // The general way throws it again, if the real arguments do not mend it.
    }
    return false;
  };
  const test = shortcutOf(entry) ?? passes;
  return entry.each ? (value): boolean => Array.isArray(value) && value.every(test) : test;
}

class ConstraintsOnly {
  constructor(
    readonly constraints: unknown,
    readonly onRead: () => void,
  ) {
    Object.defineProperties(this, OTHER_ARGUMENTS);
  }
}

const TRAP = {
  enumerable: true,
  get(this: ConstraintsOnly): never {
    this.onRead();
    throw new Error('A quick test has only the value.');
  },
};
const OTHER_ARGUMENTS = { value: TRAP, object: TRAP, property: TRAP, targetName: TRAP };

export function allOf(tests: readonly QuickTest[]): QuickTest {
  return (value) => {
    for (const test of tests) if (!test(value)) return false;
    return true;
  };
}
