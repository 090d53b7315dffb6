// Turns what class-validator's validators refuse into our failures, with codes, paths and messages that echo no input.
import type { Failure } from '../../core/check';
import type { Path, PathKey } from '../../core/path';
import type { Position, RuleFailure, WalkFailure } from './instance-walk';
import { messageOf } from './messages';
import type { ClassValidatorOptions } from './options';
import type { Translation } from './translation';

export type Refusal = Failure & { readonly path?: Path };

/** `isEmail` gives `IS_EMAIL`. */
export function codeOf(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\W+/g, '_').toUpperCase();
}

export function pathTo(position: Position): PathKey[] {
  const path: PathKey[] = [];
  for (let one: Position | undefined = position; one; one = one.outer) if (one.key !== undefined) path.push(one.key);
  return path.reverse();
}

/** Async validators end in any order, so this restores that of the positions. */
export function inOrderOfPositions<Found extends Pick<WalkFailure, 'position'>>(found: readonly Found[]): Found[] {
  return found.toSorted((one, other) => one.position.order - other.position.order);
}

/** One for each refused part. The paths start at `path`. */
export function refusalsOf(
  { entry, check, args, parts }: Omit<RuleFailure, 'kind' | 'position' | 'isAsync'>,
  path: Path,
  translation: Translation | undefined,
  { dismissDefaultMessages }: ClassValidatorOptions,
): Refusal[] {
  const instance = dismissDefaultMessages ? undefined : check?.validator.instance;
  const message = messageOf(entry, args, instance?.defaultMessage?.bind(instance), translation !== undefined);
  const code = !check && args.value === null ? 'IS_NULL' : codeOf(check?.name ?? entry.type);
  return parts.map(([key, part]) => {
    const whole = key === undefined ? path : [...path, key];
    return { code, ...translation?.classify(part), message, ...(whole.length > 0 && { path: whole }) };
  });
}
