// Calls class-validator's validators as the library does.
import type { ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { PathKey } from '../../core/path';
import { isPromiseLike, type MaybePromise } from '../../core/value-type';
import { validatorsOf, type Entry } from './entries';
import { isMadeFromObject, plainValidatorOf } from './equivalents';

/** One validator of one entry. Nearly every entry has exactly one. */
export interface Check {
  readonly entry: Entry;
  /** Its key in a `ValidationError`'s `constraints`. */
  readonly name: string;
  /** A validator class comes from the user's container, anew for each call. */
  readonly validator: { readonly instance: ValidatorConstraintInterface };
}

/** A whole value without a key, or one of its elements. */
export type Part = readonly [PathKey | undefined, unknown];

export function checksOf(entry: Entry): Check[] {
  return validatorsOf(entry).map((validator) => ({
    entry,
    name: validator.name || entry.type,
    // The library's container searches a list of all validators on each call, and these have nothing to inject.
    validator: isMadeFromObject(entry) ? { instance: plainValidatorOf(entry) } : validator,
  }));
}

export function elementsOf(value: unknown): [PathKey, unknown][] | undefined {
  if (Array.isArray(value)) return [...(value as unknown[])].map((element, index) => [index, element]);
  if (value instanceof Map) return [...value].map(([key, element]) => [String(key), element]);
  return value instanceof Set ? elementsOf([...value]) : undefined;
}

/** Nobody will wait for these promises, and an unhandled rejection ends the process. */
export function abandonAll(results: readonly unknown[]): void {
  void Promise.allSettled(results.filter(isPromiseLike));
}

function refusedElements(
  { validator }: Check,
  args: ValidationArguments,
  elements: readonly Part[],
): MaybePromise<Part[] | undefined> {
  const verdicts: unknown[] = [];
  try {
    for (const [, element] of elements) verdicts.push(validator.instance.validate(element, args));
  } catch (error) {
    abandonAll(verdicts);
    throw error;
  }
  const refusedBy = (passed: unknown[]): Part[] | undefined =>
    passed.every(Boolean) ? undefined : elements.filter((_element, index) => !passed[index]);
  return verdicts.some(isPromiseLike) ? Promise.all(verdicts).then(refusedBy) : refusedBy(verdicts);
}

/** What a check refuses of `args.value`. Undefined if it passes. */
export function refusedParts(check: Check, args: ValidationArguments): MaybePromise<Part[] | undefined> {
  const value: unknown = args.value;
  const elements = check.entry.each ? elementsOf(value) : undefined;
  if (elements) return refusedElements(check, args, elements);
  const verdict = check.validator.instance.validate(value, args);
  return verdict === true ? undefined : refusedValue(verdict, value);
}

function refusedValue(verdict: unknown, value: unknown): MaybePromise<Part[] | undefined> {
  const refusedBy = (passed: unknown): Part[] | undefined => (passed ? undefined : [[undefined, value]]);
  return isPromiseLike(verdict) ? verdict.then(refusedBy) : refusedBy(verdict);
}
