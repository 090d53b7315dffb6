// What class-validator's decorators have recorded, and which of it applies under a set of groups.
import { isDeepStrictEqual } from 'node:util';
import type { MetadataStorage } from 'class-validator';
import { lineageOf, type Class } from '../../decorators/classes';
import { library } from './library';
import type { ClassValidatorOptions } from './options';
import { abandon } from '../../core/synchronous';

type Recorded = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number];

export type Predicate = (object: object, value: unknown) => unknown;

/** One use of a decorator. The library's own type has every key as required, and lacks that of 0.15. */
export interface Entry
  extends
    Pick<Recorded, 'type' | 'name' | 'target' | 'propertyName' | 'constraintCls'>,
    Partial<Pick<Recorded, 'message' | 'groups' | 'always' | 'each'>> {
  readonly constraints?: unknown[];
  readonly context?: unknown;
  readonly validateIf?: Predicate;
}

/** One property's entries: the class's own, then those of its parents. */
export interface Property {
  readonly target: Class;
  readonly name: string;
  readonly entries: readonly Entry[];
}

export interface Settings extends ClassValidatorOptions {
  readonly cascade: 'auto' | 'explicit';
}

/** The groups that are being validated. */
export interface AskedGroups {
  readonly groups: readonly string[];
  readonly hasDefault: boolean;
  readonly hasOthers: boolean;
}

export const isCheck = ({ type }: Entry): boolean => type === 'customValidation' || type === 'isDefined';
export const isCondition = ({ type }: Entry): boolean => type === 'conditionalValidation';
export const isNested = ({ type }: Entry): boolean => type === 'nestedValidation';
export const awaitsValue = ({ type }: Entry): boolean => type === 'promiseValidation';

/** Early releases of 0.14 give `@IsOptional` no name. It then counts as any other condition. */
export const isOptional = (entry: Entry): boolean => isCondition(entry) && entry.name === 'isOptional';

/** None for a class that lacks `@ValidatorConstraint`. Reading an `instance` asks the container, so wait for a value. */
export function validatorsOf({ constraintCls }: Entry): ReturnType<MetadataStorage['getTargetValidatorConstraints']> {
  return library().getMetadataStorage().getTargetValidatorConstraints(constraintCls);
}

export function nameOf(entry: Entry): string {
  return validatorsOf(entry)[0]?.name || entry.type;
}

export function ownEntriesOf(target: Class): Entry[] {
  const storage = library().getMetadataStorage();
  const byTarget: unknown = Reflect.get(storage, 'validationMetadatas');
  // The published method searches all classes for the parents of this one, so start-up would grow with their square.
  if (byTarget instanceof Map) return (byTarget.get(target) as Entry[] | undefined) ?? [];
  return storage.getTargetValidationMetadatas(target, '', false, false).filter((entry) => entry.target === target);
}

export function propertiesOf(target: Class): Property[] {
  const byName = new Map<string, Entry[]>();
  for (const entry of [target, ...lineageOf(target).slice(0, -1)].flatMap(ownEntriesOf))
    byName.set(entry.propertyName, [...(byName.get(entry.propertyName) ?? []), entry]);
  return [...byName].map(([name, entries]) => ({ target, name, entries }));
}

export function isAlways({ always, groups }: Entry, settings: Settings): boolean {
  return always ?? (!groups?.length && settings.always === true);
}

/** `Default` stands for a call of class-validator with the option `groups`, or without any. */
export function isAsked(entry: Entry, asked: AskedGroups, settings: Settings): boolean {
  const isAmong = (groups: readonly string[]): boolean => groups.some((group) => entry.groups?.includes(group));
  if (isAlways(entry, settings) || isAmong(asked.groups)) return true;
  if (!asked.hasDefault) return false;
  if (settings.groups?.length) return isAmong(settings.groups);
  return !entry.groups?.length || !(settings.strictGroups === true || asked.hasOthers);
}

/** class-validator drops an inherited entry if the class has any of the same kind on that property. */
export function isOverridden(entry: Entry, entries: readonly Entry[], target: Class): boolean {
  return entry.target !== target && entries.some((own) => own.target === target && own.type === entry.type);
}

/** A subclass may repeat its parent's rule, and both sides of an intersection may bring the same one. */
export function isRepeat(entry: Entry, entries: readonly Entry[], target: Class): boolean {
  const isSameCheck = (other: Entry): boolean =>
    other.constraintCls === entry.constraintCls ||
    (entry.name !== undefined && other.name === entry.name && other.target === target && entry.target !== target);
  return entries
    .slice(0, entries.indexOf(entry))
    .some(
      (other) =>
        other.type === entry.type &&
        isSameCheck(other) &&
        !other.each === !entry.each &&
        other.validateIf === entry.validateIf &&
        isDeepStrictEqual(other.constraints, entry.constraints),
    );
}

/** The entries that apply. An overridden condition stays dropped, since it could only let more through. */
export function activeEntries({ target, entries }: Property, asked: AskedGroups, settings: Settings): Entry[] {
  const running = entries.filter((entry) => isAsked(entry, asked, settings));
  const isDropped = (entry: Entry): boolean =>
    (settings.cascade === 'explicit' || isCondition(entry)) && isOverridden(entry, running, target);
  return running.filter((entry) => !isDropped(entry) && !isRepeat(entry, running, target));
}

export function conditionsHold(active: readonly Entry[], object: object, value: unknown): boolean {
  return active.every((entry) => {
    const holds = !isCondition(entry) || (entry.constraints?.[0] as Predicate)(object, value);
    // class-validator takes a promise for true, and the verdict must be the same.
    abandon(holds);
    return holds;
  });
}
