import * as library from 'class-validator';
import type { RuleSource } from '../../decorators/rule-source';
import { loadLibrary } from './library';
import { readClassValidatorOptions, type ClassValidatorOptions } from './options';
import { classValidatorSource } from './read-classes';

/** Enforces class-validator's decorators, as `rulesFrom: [classValidator()]`. */
export function classValidator(options: ClassValidatorOptions = {}): RuleSource {
  loadLibrary(library);
  return classValidatorSource(readClassValidatorOptions(options));
}
