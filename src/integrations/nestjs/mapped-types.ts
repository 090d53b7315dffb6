// PartialType, PickType, OmitType and IntersectionType copy fields to an unrelated class, and keep no link to the
// original. They do copy a field's extensions, so each field gets one that points back at it.
import { Field, InputType, PartialType, TypeMetadataStorage } from '@nestjs/graphql';
import { notNull } from '../../constraints/presence';
import type { Problem } from '../../core/problem';
import {
  decoratedClasses,
  decoratorsInLineage,
  decoratorsOf,
  recordDecorator,
  type AppliedDecorator,
} from '../../decorators/applied';
import { descendsFrom, descriptorOf, lineageOf, type Class } from '../../decorators/classes';
import { problemAt } from '../../decorators/misplaced';
import { labelOf } from '../../decorators/names';
import { requireClassValidator } from '../../decorators/optional-peers';
import { byClass } from '../class-validator/class-rules';
import { isCondition, ownEntriesOf, type Predicate } from '../class-validator/entries';
import { assertHookWorks, recordsOf, type NestField } from './internals';
import { isPartialType, originalSubclassesOf } from './originals';

const ORIGIN = 'graphqlVerdictOrigin';
let originCount = 0;
/** A field has at most one origin in each class. V8 makes a hidden class for each key, so a class's fields share theirs. */
const originKeyOf = byClass(() => `${ORIGIN}${originCount++}`);

function markAsOrigin(field: NestField): void {
  // A function, because schema tools copy plain data in extensions deeply.
  const value = { [originKeyOf(field.target as Class)]: (): NestField => field };
  TypeMetadataStorage.addExtensionsPropertyMetadata({ target: field.target, fieldName: field.name, value });
  field.extensions = { ...field.extensions, ...value };
}

export function trackFieldCopies(): void {
  const storage = TypeMetadataStorage;
  const loaded = [
    ...storage.getInputTypesMetadata(),
    ...storage.getObjectTypesMetadata(),
    ...storage.getArgumentsMetadata(),
  ];
  for (const target of new Set(loaded.map((type) => type.target as Class))) ownFields(target).forEach(markAsOrigin);
  const addField = storage.addClassFieldMetadata.bind(storage);
  storage.addClassFieldMetadata = (field): void => {
    addField(field);
    // Nest keeps the first of several declarations.
    if (ownFields(field.target as Class).includes(field)) markAsOrigin(field);
  };
}

let hasTestedTracking = false;

/** Tries `trackFieldCopies` on a type of its own. Call it after a schema is built, since mapping loads Nest's metadata. */
export function assertCopiesAreTracked(): void {
  if (hasTestedTracking) return;
  class Probe {
    declare field: boolean;
  }
  Field(() => Boolean)(Probe.prototype, 'field');
  InputType({ isAbstract: true })(Probe);
  const copy = PartialType(Probe);
  // Mapping a type makes Nest load its fields.
  PartialType(copy);
  assertHookWorks(isPartialType(copy) && sourcesOf(copy).has(Probe), 'carry rules to mapped types');
  hasTestedTracking = true;
}

function ownFields(target: Class): NestField[] {
  return recordsOf(target).fields.getAll();
}

/** Every field that this one is a copy of, through any number of mapped types. */
function originsOf(field: NestField): NestField[] {
  return Object.entries(field.extensions ?? {})
    .flatMap(([key, origin]) => (key.startsWith(ORIGIN) ? (origin as () => NestField)() : []))
    .filter((origin) => origin !== field);
}

/** The classes whose decorators a mapped type takes, parents first, each with the names of the fields that it gives. */
function sourcesOf(mapped: Class): Map<Class, Set<string>> {
  const namesByOwner = new Map<Class, string[]>();
  for (const field of ownFields(mapped)) {
    const origins = originsOf(field);
    if (origins.length === 0) continue;
    const indirect = origins.flatMap(originsOf);
    for (const { target } of origins.filter((origin) => !indirect.includes(origin)))
      namesByOwner.set(target as Class, [...(namesByOwner.get(target as Class) ?? []), field.name]);
  }
  const sources = new Map<Class, Set<string>>();
  for (const [owner, names] of namesByOwner) {
    // The fields cannot tell of a subclass that only inherits them.
    const candidates = decoratedClasses().filter((one) => one !== owner && descendsFrom(one, owner));
    const subclasses = originalSubclassesOf(mapped, candidates);
    for (const source of [owner, ...subclasses].flatMap(lineageOf))
      sources.set(source, new Set([...(sources.get(source) ?? []), ...names]));
  }
  return sources;
}

/** A rule on the whole object may read any field and call any method, and a mapped type has no methods. */
function keepsWholeObject(mapped: Class, source: Class): boolean {
  const kept = new Set(ownFields(mapped).map(({ name }) => name));
  return (
    !isPartialType(mapped) &&
    lineageOf(source).every(
      (one) =>
        ownFields(one).every(({ name }) => kept.has(name)) && Reflect.ownKeys(one.prototype as object).length === 1,
    )
  );
}

/** `skipNullProperties: false` leaves no trace but the condition that it gives class-validator, which holds for null. */
function validatesNull(mapped: Class, name: string): boolean {
  const added = requireClassValidator() && ownEntriesOf(mapped).findLast((entry) => entry.propertyName === name);
  return Boolean(added && isCondition(added) && (added.constraints?.[0] as Predicate)({ [name]: null }, null));
}

/** Our rules pass null, which GraphQL refused in the original. So a field that must not skip null needs a rule for it. */
function nullRefusals(mapped: Class, copies: readonly AppliedDecorator[]): AppliedDecorator[] {
  return (isPartialType(mapped) ? ownFields(mapped) : []).flatMap((field) => {
    const own = copies.filter(({ member }) => member === field.name);
    const wasRequired = originsOf(field).some(({ options }) => !options?.nullable || options.nullable === 'items');
    const decidesOnNull = own.some((one) => one.kind === 'rule' && one.rule.definition.checksNull);
    if (!own[0] || !wasRequired || decidesOnNull || !validatesNull(mapped, field.name)) return [];
    return { ...own[0], source: { ...own[0].source }, kind: 'rule', rule: { ...notNull(), partial: true } };
  });
}

export interface Copying {
  /** The classes that the decorators came from, at any remove. */
  readonly sources: readonly Class[];
  readonly problems: readonly Problem[];
  /** Those of the problems that `@Stored` solves: the rules on a whole class. */
  readonly solvedByStored: readonly Problem[];
}

const copyings = new WeakMap<Class, Copying>();

/** Gives a mapped type the decorators of its originals, once. Any other class stays as it is. */
export function copyDecorators(mapped: Class): Copying {
  const done = copyings.get(mapped);
  if (done) return done;
  const sources = sourcesOf(mapped);
  const earlier = [...sources.keys()].map(copyDecorators);
  const problems = earlier.flatMap((one) => one.problems);
  const solvedByStored = earlier.flatMap((one) => one.solvedByStored);
  const copies: AppliedDecorator[] = [];
  for (const [source, names] of sources) {
    for (const applied of decoratorsOf(source)) {
      const { member } = applied;
      if (applied.index !== undefined || (applied.kind === 'rulesOf' && applied.isCopy)) continue;
      const isOfField = member !== undefined && (names.has(member) || !descriptorOf(source, member));
      if (isOfField && !names.has(member)) continue;
      if (applied.kind === 'rulesOf' && isPartialType(mapped))
        copies.push({ ...applied, partial: true, target: mapped });
      else if (
        isOfField ||
        applied.kind === 'stored' ||
        (applied.kind === 'rule' && keepsWholeObject(mapped, source))
      ) {
        const isRelaxed = applied.kind === 'rule' && isPartialType(mapped);
        copies.push({ ...applied, ...(isRelaxed && { rule: { ...applied.rule, partial: true } }), target: mapped });
      } else {
        const cause = `${labelOf(applied)} needs the whole class, so the mapped type ${mapped.name} cannot take it.`;
        const isOnClass = applied.kind === 'rule' && member === undefined;
        const mend = `${isOnClass ? 'For an update, put @Stored on the input class. Otherwise move' : 'Move'} the fields to a parent class, and map that class.`;
        const problem = problemAt(applied, { cause, mend });
        problems.push(problem);
        if (isOnClass) solvedByStored.push(problem);
      }
    }
  }
  copies.push(...nullRefusals(mapped, copies));
  // Decorators are applied from the bottom up.
  for (const copy of withoutRepeats(copies).reverse()) recordDecorator(copy);
  const copying = { sources: [...sources.keys(), ...earlier.flatMap((one) => one.sources)], problems, solvedByStored };
  copyings.set(mapped, copying);
  return copying;
}

/**
 * Links an input to the classes that it is mapped from, and gives the problems of the mapping. With `@Stored`, those
 * classes lend it the rules that Nest's copy of their fields cannot carry.
 */
export function linkToOriginals(input: Class): Problem[] {
  const lineage = lineageOf(input);
  const copied = lineage.map(copyDecorators);
  const sources = [...new Set(copied.flatMap((one) => one.sources))];
  const originals = sources.filter(
    (one) =>
      copyDecorators(one).sources.length === 0 && !sources.some((other) => other !== one && descendsFrom(other, one)),
  );
  const decorators = decoratorsInLineage(input);
  const partial = [...lineage, ...sources].some((one) => copyDecorators(one).sources.length > 0 && isPartialType(one));
  const isLinked = decorators.some((one) => one.kind === 'rulesOf' && one.isCopy);
  const [first] = decorators;
  if (first && !isLinked)
    for (const original of originals)
      recordDecorator({
        ...first,
        kind: 'rulesOf',
        getClass: () => original,
        partial,
        isCopy: true,
        target: input,
        member: undefined,
      });
  const isStored = decorators.some(({ kind }) => kind === 'stored');
  const unsolved = copied.flatMap(({ problems, solvedByStored }) =>
    problems.filter((one) => !isStored || !solvedByStored.includes(one)),
  );
  // Nest names the mapped type, so a user finds it only by the class that extends it.
  const where = lineage.length > 1 ? `${input.name} is built from it. ` : '';
  return [...new Set(unsolved)].map((one) => ({ ...one, mend: `${where}${one.mend ?? ''}` }));
}

/** Both sides of an intersection may bring the same decorator. It is partial only if it is so on both. */
function withoutRepeats(copies: readonly AppliedDecorator[]): AppliedDecorator[] {
  const isStrict = (one: AppliedDecorator): boolean => one.kind !== 'rule' || !one.rule.partial;
  return copies.filter((copy) => {
    const same = copies.filter(({ source, member }) => source === copy.source && member === copy.member);
    return copy === (same.find(isStrict) ?? same[0]);
  });
}
