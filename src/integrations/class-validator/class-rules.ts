// A class's entries, sorted once for `InstanceWalk`. class-validator sorts them again for every object.
import type { Class } from '../../decorators/classes';
import { checksOf, type Check } from './checks';
import { allOf, quickTestOf, type QuickTest } from './quick-test';
import {
  awaitsValue,
  isCheck,
  isCondition,
  isNested,
  isOptional,
  type Entry,
  type Predicate,
  type Property,
} from './entries';

export interface PropertyRules {
  readonly target: Class;
  /** A class's name is slow to read. */
  readonly targetName: string;
  readonly name: string;
  readonly entries: readonly Entry[];
  readonly conditions: readonly Predicate[];
  /** Those of `@IsDefined`, which run even where missing values are skipped. */
  readonly definedChecks: readonly Check[];
  readonly checks: readonly Check[];
  /** The inherited checks that class-validator drops, because the subclass decorates the property too. */
  readonly droppedChecks: readonly Check[];
  readonly nested: readonly Entry[];
  readonly awaitsValue: boolean;
  /** The class that the property is declared to hold, whether or not class-validator would enter it. */
  readonly declaredClass: Class | undefined;
  /** Set if the property holds no class, and has only the library's own validators. */
  readonly quickTest: QuickTest | undefined;
}

export interface ClassRules {
  readonly properties: readonly PropertyRules[];
  /** Whether any entry applies. Otherwise `forbidUnknownValues` refuses the object. */
  readonly isKnown: boolean;
  readonly isWhitelisted: (key: string) => boolean;
}

function quickTestOfAll(entries: readonly Entry[]): QuickTest | undefined {
  const tests = entries.filter(isCheck).map(quickTestOf);
  const isOrdinary = (entry: Entry): boolean =>
    isCheck(entry) || isOptional(entry) || entry.type === 'whitelistValidation';
  if (!entries.every(isOrdinary) || !tests.every((test) => test !== undefined)) return undefined;
  const passes = tests.length === 1 ? (tests[0] as QuickTest) : allOf(tests);
  return entries.some(isOptional) ? (value): boolean => value === null || value === undefined || passes(value) : passes;
}

export function propertyRules(
  { target, name, entries }: Property,
  skipped: { readonly dropped?: readonly Entry[]; readonly declaredClass?: Class } = {},
): PropertyRules {
  const ofType = (wanted: string): Check[] => entries.filter(({ type }) => type === wanted).flatMap(checksOf);
  return {
    target,
    targetName: target.name,
    name,
    entries,
    conditions: entries.filter(isCondition).map(({ constraints }) => constraints?.[0] as Predicate),
    definedChecks: ofType('isDefined'),
    checks: ofType('customValidation'),
    droppedChecks: skipped.dropped?.flatMap(checksOf) ?? [],
    nested: entries.filter(isNested),
    awaitsValue: entries.some(awaitsValue),
    declaredClass: skipped.declaredClass,
    quickTest: skipped.declaredClass ? undefined : quickTestOfAll([...entries, ...(skipped.dropped ?? [])]),
  };
}

/** Keeps what `make` gives for each class. */
export function byClass<T>(make: (target: Class) => T): (target: Class) => T {
  const known = new WeakMap<Class, T>();
  return (target) => {
    let made = known.get(target);
    if (made === undefined) known.set(target, (made = make(target)));
    return made;
  };
}
