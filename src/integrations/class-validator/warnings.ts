// What start-up says: where we refuse more than class-validator did, and where a decorator does less than it seems to.
import { getNullableType, isListType } from 'graphql';
import type { SourceClass, SourceField } from '../../decorators/rule-source';
import { backtracksExponentially } from '../../engine/pattern-safety';
import { groupsOf, onlyGroup, type AdoptedProperty, type Adoption } from './adopted-property';
import { classOfType, hasType } from './class-transformer';
import { activeEntries, isCheck, isNested, isOverridden, nameOf, validatorsOf, type Entry } from './entries';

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
  const missesDefault = Boolean(adoption.settings.groups?.length) && !reached.includes('Default');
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

export function warningsOf(byClass: PropertiesByClass, adoption: Adoption): string[] {
  const { settings, inSchema, cascade } = adoption;
  const properties = [...byClass.values()].flat();
  const placesWhere = (test: (property: AdoptedProperty) => unknown): string[] => properties.filter(test).map(placeOf);
  const warning = (places: readonly string[], word: (list: string) => string): string[] =>
    places.length > 0 ? [word([...new Set(places)].join(', '))] : [];
  const optOut =
    cascade === 'auto'
      ? " With cascade: 'explicit', nested inputs need @ValidateNested and overridden rules stay off."
      : '';
  return [
    ...warning(
      newlyChecked(byClass, adoption),
      (list) => `Rules that class-validator skipped now run, and may refuse input that used to pass: ${list}.${optOut}`,
    ),
    ...warning(
      placesWhere(
        ({ isTransformed, checks }) => isTransformed && checks.length > 0 && settings.transform === undefined,
      ),
      (list) =>
        `Rules judge the input as it was sent, without class-transformer's @Transform or @Type: ${list}. Give classValidator() the option transform: true if resolvers get the transformed values, or transform: false if they do not.`,
    ),
    ...warning(
      placesWhere(({ isTransformed, field }) => isTransformed && field?.nested && settings.transform),
      (list) =>
        `The rules inside a nested input do not see a @Transform on the field that holds it: ${list}. Move it to the nested class's properties.`,
    ),
    ...warning(
      placesWhere(({ entries }) => entries.some((entry) => isCheck(entry) && validatorsOf(entry).length === 0)),
      (list) =>
        `@Validate names a class without @ValidatorConstraint, which never runs: ${list}. Add that decorator to the class.`,
    ),
    ...warning(
      placesWhere(
        ({ target, name, field, entries }) =>
          inSchema && field && !field.nested && entries.some(isNested) && !hasType(target, name),
      ),
      (list) =>
        `@ValidateNested knows no class for the value, so no rule runs inside it: ${list}. Add class-transformer's @Type, or use an input type.`,
    ),
    ...warning(
      placesWhere(
        ({ target, name, field }) =>
          inSchema &&
          field?.nested &&
          hasType(target, name) &&
          classOfType(target, name) !== field.nested &&
          !(field.nested.prototype instanceof (classOfType(target, name) ?? Error)),
      ),
      (list) =>
        `@Type names another class than the field's input type, whose rules are the ones that run: ${list}. Put the rules on the input type's class.`,
    ),
    ...warning(
      placesWhere(({ entries }) => entries.some(hasUnsafePattern)),
      (list) =>
        `@Matches has a pattern that can backtrack exponentially, so a short value could stall the server: ${list}. Let each repeated group match a text in one way only.`,
    ),
  ];
}
