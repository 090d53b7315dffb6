// What start-up says: where we refuse more than class-validator did, and where a decorator does less than it seems to.
import { getNullableType, isListType } from 'graphql';
import { DEFAULT_GROUP } from '../../core/groups';
import { loadClassTransformer } from '../../decorators/class-transformer';
import { descendsFrom } from '../../decorators/classes';
import type { SourceClass, SourceField } from '../../decorators/rule-source';
import { backtracksExponentially } from '../../engine/pattern-safety';
import { groupsOf, onlyGroup, type AdoptedProperty, type Adoption } from './adopted-property';
import { classOfType, hasType } from './class-transformer';
import { activeEntries, isCheck, isNested, isOverridden, nameOf, validatorsOf, type Entry } from './entries';
import { withLostTransforms } from './lost-transforms';

export type PropertiesByClass = ReadonlyMap<SourceClass, readonly AdoptedProperty[]>;

function placeOf({ field, target, name }: AdoptedProperty): string {
  return field?.coordinate ?? `${target.name}.${name}`;
}

function whyNestedWasSkipped(
  { nested }: SourceField,
  property: AdoptedProperty | undefined,
  adoption: Adoption,
): string | undefined {
  const checks = nested ? adoption.entriesBelow(nested).filter(isCheck) : [];
  if (checks.length === 0) return undefined;
  const cascades = property?.entries.filter(isNested) ?? [];
  const explicit = adoption.cascade === 'explicit';
  if (!property || cascades.length === 0) return explicit ? undefined : 'no @ValidateNested';
  if (!adoption.makesInstances && !hasType(property.target, property.name)) return 'no @Type';
  const reached = cascades.flatMap((entry) => groupsOf(entry, adoption));
  const missed = adoption.askedGroups.filter(
    (group) => !reached.includes(group) && checks.some((entry) => groupsOf(entry, adoption).includes(group)),
  );
  const missesDefault = Boolean(adoption.settings.groups?.length) && !reached.includes(DEFAULT_GROUP);
  return !explicit && (missed.length > 0 || missesDefault) ? '@ValidateNested lacks the group' : undefined;
}

function restoredEntries(property: AdoptedProperty, { groups, settings }: Adoption): Entry[] {
  const restored = groups.flatMap((group) => {
    const active = activeEntries(property, onlyGroup(group), settings);
    return active.filter((entry) => isCheck(entry) && isOverridden(entry, active, property.target));
  });
  return [...new Set(restored)];
}

function newlyChecked(byClass: PropertiesByClass, adoption: Adoption): string[] {
  const nested = [...byClass].flatMap(([{ fields }, properties]) =>
    [...fields].flatMap(([name, field]) => {
      const why = whyNestedWasSkipped(
        field,
        properties.find((one) => one.name === name),
        adoption,
      );
      return why ? `${field.coordinate} (${why})` : [];
    }),
  );
  const inherited = [...byClass.values()].flat().flatMap((property) => {
    const names = restoredEntries(property, adoption).map(nameOf);
    return names.length > 0 ? `${placeOf(property)} (inherits ${names.join(' and ')})` : [];
  });
  const lists = (adoption.makesInstances ? [] : adoption.arguments)
    .filter(
      ({ type, nested }) => isListType(getNullableType(type)) && nested && adoption.entriesBelow(nested).some(isCheck),
    )
    .map(({ coordinate }) => `${coordinate} (a list)`);
  return [...nested, ...inherited, ...lists];
}

function hasUnsafePattern({ name, constraints = [] }: Entry): boolean {
  const [pattern] = constraints;
  return (
    name === 'matches' &&
    pattern instanceof RegExp &&
    backtracksExponentially(pattern.source, pattern.flags.replace(/[dgy]/g, ''))
  );
}

/** Whether `@Type` gives a nested input a class with other rules than those of its input type. */
function hasOtherType({ target, name, field }: AdoptedProperty): boolean {
  if (!field?.nested || !hasType(target, name)) return false;
  const named = classOfType(target, name);
  return !named || !descendsFrom(field.nested, named);
}

interface Pitfall {
  readonly isAt: (property: AdoptedProperty, adoption: Adoption) => boolean;
  readonly cause: string;
  readonly mend: string;
}

const PITFALLS: readonly Pitfall[] = [
  {
    isAt: ({ isTransformed, checks }, { settings }) =>
      isTransformed && checks.length > 0 && settings.transform === undefined,
    cause: "Rules judge the input as it was sent, without class-transformer's @Transform or @Type",
    mend: 'Give classValidator() the option transform: true if resolvers get the transformed values, or transform: false if they do not.',
  },
  {
    isAt: ({ isTransformed, field }, { settings }) =>
      isTransformed && field?.nested !== undefined && settings.transform === true,
    cause: 'The rules inside a nested input do not see a @Transform on the field that holds it',
    mend: "Move it to the nested class's properties.",
  },
  {
    isAt: ({ entries }) => entries.some((entry) => isCheck(entry) && validatorsOf(entry).length === 0),
    cause: '@Validate names a class without @ValidatorConstraint, which never runs',
    mend: 'Add that decorator to the class.',
  },
  {
    isAt: ({ target, name, field, entries }) =>
      field?.type !== undefined && !field.nested && entries.some(isNested) && !hasType(target, name),
    cause: '@ValidateNested knows no class for the value, so no rule runs inside it',
    mend: "Add class-transformer's @Type, or use an input type.",
  },
  {
    isAt: hasOtherType,
    cause: "@Type names another class than the field's input type, whose rules are the ones that run",
    mend: "Put the rules on the input type's class.",
  },
  {
    isAt: ({ entries }) => entries.some(hasUnsafePattern),
    cause: '@Matches has a pattern that can backtrack exponentially, so a short value could stall the server',
    mend: 'Let each repeated group match a text in one way only.',
  },
];

const NO_TRANSFORMER =
  'classValidator has the option transform: true, but class-transformer could not be loaded, so rules judge the input as it was sent. Install it and, if the server is bundled, let the bundler include it.';

function warning(cause: string, places: readonly string[], mend: string): string[] {
  return places.length > 0 ? [`${cause}: ${[...new Set(places)].join(', ')}. ${mend}`.trim()] : [];
}

export function warningsOf(byClass: PropertiesByClass, adoption: Adoption): string[] {
  const properties = [...byClass.values()].flat();
  const optOut = "With cascade: 'explicit', nested inputs need @ValidateNested and overridden rules stay off.";
  return [
    ...(adoption.settings.transform && !loadClassTransformer() ? [NO_TRANSFORMER] : []),
    ...warning(
      'Rules that class-validator skipped now run, and may refuse input that used to pass',
      newlyChecked(byClass, adoption),
      adoption.cascade === 'auto' ? optOut : '',
    ),
    ...warning(
      "In this bundle, Nest's mapped types did not copy class-transformer's @Transform or @Type",
      withLostTransforms(properties).map(placeOf),
      `Give the bundler an alias from "class-transformer/cjs/storage" to "class-transformer/${loadClassTransformer()?.build}/storage.js".`,
    ),
    ...PITFALLS.flatMap(({ isAt, cause, mend }) =>
      warning(cause, properties.filter((one) => isAt(one, adoption)).map(placeOf), mend),
    ),
  ];
}
