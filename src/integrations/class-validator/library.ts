import type * as ClassValidator from 'class-validator';
import { throwIfAny } from '../../core/problem';
import { requireClassValidator } from '../../decorators/optional-peers';

type Library = typeof ClassValidator;

let loaded: Library | undefined;

/** Nest's entry point must load without class-validator, so only `classValidator()` passes an imported library. */
export function loadLibrary(imported?: Library): Library {
  const found = imported ?? loaded ?? requireClassValidator();
  const cause = `${imported ? 'classValidator' : 'VerdictPipe'} needs class-validator 0.14 or later.`;
  // Before 0.14, which added this decorator, the library does not record which decorator made a rule.
  const isUsable = found && 'IsStrongPassword' in found;
  throwIfAny(isUsable ? [] : [{ coordinate: 'options', cause, mend: found ? 'Upgrade it.' : 'Install it.' }]);
  return (loaded = found as Library);
}

export function library(): Library {
  return loaded ?? loadLibrary();
}
