// Calls class-validator's validators as it does, and says where each one failed.
import type { ValidationArguments } from 'class-validator';
import type { Failure } from '../../core/check';
import type { Path, PathKey } from '../../core/path';
import { isPlainObject, isPromiseLike, type MaybePromise } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import { classOfType, toInstance } from './class-transformer';
import {
  activeEntries,
  awaitsValue,
  conditionsHold,
  isCheck,
  isNested,
  nameOf,
  propertiesOf,
  validatorsOf,
} from './entries';
import type { AskedGroups, Entry, Settings } from './entries';
import { messageOf } from './messages';
import { skips } from './options';
import { translateUntyped, type Translation } from './translation';

export type Refusal = Failure & { readonly path?: Path };

/** One entry, with all that decides whether and how it runs. */
export interface Trial {
  readonly entry: Entry;
  readonly target: Class;
  /** The entries of its property that apply. */
  readonly active: readonly Entry[];
  readonly asked: AskedGroups;
  readonly settings: Settings;
  readonly classify: Translation['classify'] | undefined;
  /** Set where the engine does not lead into nested objects: those that are being validated around this one. */
  readonly ancestors?: readonly object[];
}

function andThen<T, U>(value: MaybePromise<T>, next: (resolved: T) => MaybePromise<U>): MaybePromise<U> {
  return isPromiseLike(value) ? (value as PromiseLike<T>).then(next) : next(value);
}

/** Stays synchronous if all the results are. */
function mapAll<T, U>(items: readonly T[], map: (item: T) => MaybePromise<U>): MaybePromise<U[]> {
  const results: MaybePromise<U>[] = [];
  try {
    for (const item of items) results.push(map(item));
  } catch (error) {
    // Nobody will wait for those that have started, and an unhandled rejection ends the process.
    void Promise.allSettled(results.filter(isPromiseLike));
    throw error;
  }
  return results.some(isPromiseLike) ? Promise.all(results.map(async (result) => result)) : (results as U[]);
}

function gather<T>(items: readonly T[], judgeOne: (item: T) => MaybePromise<Refusal[]>): MaybePromise<Refusal[]> {
  return andThen(mapAll(items, judgeOne), (found) => found.flat());
}

export function below(key: PathKey, found: MaybePromise<Refusal[]>): MaybePromise<Refusal[]> {
  return andThen(found, (refusals) => refusals.map((one) => ({ ...one, path: [key, ...(one.path ?? [])] })));
}

function elementsOf(value: unknown): [PathKey, unknown][] | undefined {
  if (value instanceof Map) return [...value].map(([key, element]) => [String(key), element]);
  return Array.isArray(value) || value instanceof Set ? [...[...(value as Iterable<unknown>)].entries()] : undefined;
}

/** `isEmail` gives `IS_EMAIL`. */
export function codeOf(name: string): string {
  return name.replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])|\W+/g, '_').toUpperCase();
}

function isSkipped(value: unknown, { entry, settings }: Trial): boolean {
  return (value === null || value === undefined) && entry.type !== 'isDefined' && skips(value, settings);
}

type Validator = ReturnType<typeof validatorsOf>[number];
/** A whole value without a key, or one of its elements. */
type Part = readonly [PathKey | undefined, unknown];

function refusalsOf(
  refused: readonly Part[],
  validator: Validator,
  { entry, settings, classify }: Trial,
  args: ValidationArguments,
): Refusal[] {
  if (refused.length === 0) return [];
  const { instance } = validator;
  const message = messageOf(
    entry,
    args,
    settings.dismissDefaultMessages ? undefined : instance.defaultMessage?.bind(instance),
    classify !== undefined,
  );
  const code = codeOf(nameOf(entry));
  return refused.map(([key, part]) => ({
    code,
    ...classify?.(part),
    message,
    ...(key !== undefined && { path: [key] }),
  }));
}

function runValidator(validator: Validator, trial: Trial, args: ValidationArguments): MaybePromise<Refusal[]> {
  const elements = trial.entry.each ? elementsOf(args.value) : undefined;
  if (!elements) {
    const verdict = validator.instance.validate(args.value, args);
    if (verdict === true) return [];
    return andThen(verdict, (passed) => refusalsOf(passed ? [] : [[undefined, args.value]], validator, trial, args));
  }
  const verdicts = mapAll<Part, unknown>(elements, ([, element]) => validator.instance.validate(element, args));
  return andThen(verdicts, (passed) => {
    const refused = elements.filter((_element, index) => !passed[index]);
    return refusalsOf(refused, validator, trial, args);
  });
}

function runValidators(trial: Trial, args: ValidationArguments): MaybePromise<Refusal[]> {
  const validators = validatorsOf(trial.entry);
  // Nearly every entry has one, and gathering costs more than a built-in validator does.
  if (validators.length === 1) return runValidator(validators[0] as Validator, trial, args);
  return gather(validators, (validator) => runValidator(validator, trial, args));
}

/** For an object that no input type describes, such as one in a JSON scalar. Its own class says what applies. */
function judgeObject(
  object: object,
  { asked, settings }: Trial,
  ancestors: readonly object[],
): MaybePromise<Refusal[]> {
  const target = object.constructor as Class | undefined;
  return gather(typeof target === 'function' ? propertiesOf(target) : [], (property) => {
    const active = activeEntries(property, asked, settings);
    const judgeEntry = (entry: Entry): MaybePromise<Refusal[]> =>
      judge(
        {
          entry,
          target: property.target,
          active,
          asked,
          settings,
          ancestors,
          classify: translateUntyped(entry)?.classify,
        },
        object,
      );
    return below(
      property.name,
      gather(
        active.filter((entry) => isCheck(entry) || isNested(entry)),
        judgeEntry,
      ),
    );
  });
}

function judgeNested(trial: Trial, args: ValidationArguments, value: unknown): MaybePromise<Refusal[]> {
  if (value === undefined || isSkipped(value, trial)) return [];
  const elements = elementsOf(value);
  if (elements) return gather(elements, ([key, element]) => below(key, judgeNested(trial, args, element)));
  const { entry, target, ancestors, settings } = trial;
  if (value === null || typeof value !== 'object')
    return [{ code: value === null ? 'IS_NULL' : codeOf(entry.type), message: messageOf(entry, { ...args, value }) }];
  if (!ancestors || ancestors.includes(value)) return [];
  const nested = isPlainObject(value)
    ? classOfType(target, entry.propertyName, { owner: args.object, value })
    : undefined;
  return judgeObject(nested ? toInstance(nested, value, settings) : value, trial, [...ancestors, value]);
}

/** What one entry finds wrong with its property of an instance. Paths start at that property. */
export function judge(trial: Trial, object: object): MaybePromise<Refusal[]> {
  const { entry, active, target } = trial;
  const property = entry.propertyName;
  const judgeValue = (value: unknown): MaybePromise<Refusal[]> => {
    if (!conditionsHold(active, object, value) || isSkipped(value, trial)) return [];
    const args = { targetName: target.name, property, object, value, constraints: entry.constraints as unknown[] };
    if (isNested(entry)) return judgeNested(trial, args, value);
    return entry.validateIf && !entry.validateIf(object, value) ? [] : runValidators(trial, args);
  };
  const value: unknown = Reflect.get(object, property);
  return isPromiseLike(value) && active.some(awaitsValue) ? value.then(judgeValue) : judgeValue(value);
}
