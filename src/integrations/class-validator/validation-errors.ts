// Builds the tree of `ValidationError`s that class-validator's `validate` would give, message for message.
import type { ValidationArguments, ValidationError, ValidatorOptions } from 'class-validator';
import type { Position, RuleFailure, WalkFailure } from './instance-walk';
import { library } from './library';
import { showConstraint } from './messages';
import { inOrderOfPositions } from './refusals';
import { nameOf, type Entry } from './entries';

/** A failure with its message, which must be worded at once: a validator may keep it only until its next call. */
export type WordedFailure = WalkFailure & { readonly text: string };

function withTokensFilled(message: string, { constraints, value, property, targetName }: ValidationArguments): string {
  let text = message;
  if (Array.isArray(constraints))
    for (const [index, one] of constraints.entries())
      text = text.replaceAll(`$constraint${index + 1}`, showConstraint(one));
  if (['string', 'boolean', 'number'].includes(typeof value)) text = text.replaceAll('$value', String(value));
  return text.replaceAll('$property', property).replaceAll('$target', targetName);
}

function ruleText({ entry, check, args }: RuleFailure, { dismissDefaultMessages }: ValidatorOptions): string {
  const source =
    entry.message || (dismissDefaultMessages ? '' : (check?.validator.instance.defaultMessage?.(args) ?? ''));
  const message = typeof source === 'function' ? source(args) : source;
  return message && withTokensFilled(message, args);
}

/** The library's own message, which may echo the input. */
export function libraryTextOf(failure: WalkFailure, options: ValidatorOptions): string {
  if (failure.kind === 'rule') return ruleText(failure, options);
  return failure.kind === 'unknownValue'
    ? 'an unknown value was passed to the validate function'
    : `property ${failure.position.key} should not exist`;
}

export function constraintNameOf(failure: WalkFailure): string {
  if (failure.kind === 'rule') return failure.check?.name ?? failure.entry.type;
  return failure.kind === 'unknownValue' ? 'unknownValue' : 'whitelistValidation';
}

/** The library gives a synchronous failure the `context` of every entry of that name on the property. */
function entriesWithContext(failure: WordedFailure): Entry[] {
  if (failure.kind !== 'rule') return [];
  const alike = (entry: Entry): boolean => failure.text !== '' && nameOf(entry) === constraintNameOf(failure);
  const entries = failure.isAsync ? [failure.entry] : (failure.position.rules?.entries.filter(alike) ?? []);
  return entries.filter(({ context }) => context);
}

export function newError(
  { holder, key, value }: Pick<Position, 'holder' | 'key' | 'value'>,
  { validationError: shown }: ValidatorOptions,
): ValidationError {
  const error = new (library().ValidationError)();
  if (shown?.target === undefined || shown.target === true) error.target = holder;
  if (shown?.value === undefined || shown.value === true || key === undefined) error.value = value;
  error.property = key?.toString() as string;
  error.children = [];
  return error;
}

export function toValidationErrors(failures: readonly WordedFailure[], options: ValidatorOptions): ValidationError[] {
  const top: ValidationError[] = [];
  const errors = new Map<Position, ValidationError>();
  const errorAt = (position: Position): ValidationError => {
    let error = errors.get(position);
    if (error) return error;
    errors.set(position, (error = newError(position, options)));
    (position.outer ? errorAt(position.outer).children : top)?.push(error);
    return error;
  };
  for (const failure of inOrderOfPositions(failures)) {
    const [error, name] = [errorAt(failure.position), constraintNameOf(failure)];
    if (failure.kind === 'notWhitelisted') error.children = undefined;
    (error.constraints ??= {})[name] = failure.text;
    for (const { context } of entriesWithContext(failure))
      (error.contexts ??= {})[name] = { ...(error.contexts[name] as object), ...(context as object) };
  }
  return top;
}
