// A schema may be merged from several that were validated before, each with options of its own.
import { isPlainObject } from '../../core/value-type';
import { GROWING_LISTS, mergeOptions, type ValidationOptions } from '../options';
import { attachedTo } from '../schema/attached';
import type { Input } from '../schema/inputs';

/** The options that each `applyValidation` has left on the schema's fields. */
export function earlierOptions(inputs: readonly Input[]): ValidationOptions[] {
  return [...new Set(inputs.flatMap(({ holder }) => attachedTo(holder).options ?? []))];
}

/**
 * The options for the fields of one of the merged schemas. Settings such as `authorize` and `cascade` come from that
 * schema, never from the others. Their tables fill its gaps, because merging may have added rules to its types.
 */
export function optionsOfPart(
  part: ValidationOptions,
  merged: ValidationOptions,
  given: ValidationOptions,
): ValidationOptions {
  const shared = Object.entries(merged).filter(
    ([name, value]) => name === 'atomic' || GROWING_LISTS.includes(name) || (isPlainObject(value) && name !== 'limits'),
  );
  return mergeOptions([Object.fromEntries(shared), part, given]);
}
