// What start-up says: where we refuse more than class-validator did, and where a decorator does less than it seems to.
import { DEFAULT_GROUP } from '../../core/groups';
import { loadClassTransformer } from '../../decorators/class-transformer';
import { descendsFrom, type Class } from '../../decorators/classes';
import { nameList } from '../../decorators/name-list';
import { backtracksExponentially } from '../../engine/pattern-safety';
import { groupsOf, lacksType, onlyGroup, type AdoptedProperty, type Adoption } from './adopted-property';
import { classOfType, hasType } from './class-transformer';
import { activeEntries, isCheck, isNested, isOverridden, nameOf, validatorsOf, type Entry } from './entries';
import { withLostTransforms } from './lost-transforms';
import { whySkipped, type PropertiesByClass } from './reach';

function placeOf({ field, target, name }: AdoptedProperty): string {
  return field?.coordinate ?? `${target.name}.${name}`;
}

/** Whether a class has checks, in one group or in any, or leads to a class that has. */
type HasChecks = (target: Class | undefined, group?: string) => boolean;

function checkFinder(properties: readonly AdoptedProperty[], adoption: Adoption): HasChecks {
  const byGroup = new Map<string | undefined, ReadonlySet<Class>>();
  for (const group of [undefined, ...adoption.askedGroups]) {
    const counts = (entry: Entry): boolean => isCheck(entry) && (!group || groupsOf(entry, adoption).includes(group));
    byGroup.set(
      group,
      adoption.holdersOf(properties.flatMap(({ target, entries }) => (entries.some(counts) ? target : []))),
    );
  }
  return (target, group) => target !== undefined && byGroup.get(group)?.has(target) === true;
}

function whyNestedWasSkipped(property: AdoptedProperty, adoption: Adoption, hasChecks: HasChecks): string | undefined {
  const nested = property.field?.nested;
  if (!hasChecks(nested)) return undefined;
  const cascades = property.entries.filter(isNested);
  const explicit = adoption.cascade === 'explicit';
  if (cascades.length === 0) return explicit ? undefined : 'no @ValidateNested';
  if (lacksType(property, adoption)) return 'no @Type';
  const reached = cascades.flatMap((entry) => groupsOf(entry, adoption));
  const missed = adoption.askedGroups.some((group) => !reached.includes(group) && hasChecks(nested, group));
  const missesDefault = Boolean(adoption.settings.groups?.length) && !reached.includes(DEFAULT_GROUP);
  return !explicit && (missed || missesDefault) ? '@ValidateNested lacks the group' : undefined;
}

function restoredEntries(property: AdoptedProperty, { groups, settings }: Adoption): Entry[] {
  const restored = groups.flatMap((group) => {
    const active = activeEntries(property, onlyGroup(group), settings);
    return active.filter((entry) => isCheck(entry) && isOverridden(entry, active, property.target));
  });
  return [...new Set(restored)];
}

function skippedPlaces(properties: readonly AdoptedProperty[], adoption: Adoption): string[] {
  const hasChecks = checkFinder(properties, adoption);
  const nested = properties.flatMap((property) => {
    const why = whyNestedWasSkipped(property, adoption, hasChecks);
    return why ? `${placeOf(property)} (${why})` : [];
  });
  const inherited = properties.flatMap((property) => {
    const names = property.entries.some(({ target }) => target !== property.target)
      ? restoredEntries(property, adoption).map(nameOf)
      : [];
    return names.length > 0 ? `${placeOf(property)} (inherits ${names.join(' and ')})` : [];
  });
  const roots = [
    ...adoption.arguments,
    ...adoption.classes.flatMap(({ intake, target }) => (intake ? { ...intake, nested: target } : [])),
  ].flatMap((root) => {
    const why = hasChecks(root.nested) && (root.pipeOptions ?? !adoption.onlyDescribes) && whySkipped(root, adoption);
    return why ? `${root.coordinate} (${why})` : [];
  });
  return [...nested, ...inherited, ...roots];
}

function skippedWarning(properties: readonly AdoptedProperty[], adoption: Adoption): string[] {
  const { settings, isObserved, hasPipes, cascade } = adoption;
  if (settings.reportSkipped) {
    const cause = 'Rules that class-validator skipped only report, and nothing hears them';
    return isObserved === false
      ? warning(cause, skippedPlaces(properties, adoption), 'Give the option onValidated.')
      : [];
  }
  const optOut = "With cascade: 'explicit', nested inputs need @ValidateNested and overridden rules stay off.";
  return warning(
    'Rules that class-validator skipped now run, and may refuse input that used to pass',
    skippedPlaces(properties, adoption),
    hasPipes ? "With VerdictPipe's option reportSkipped: true, they only report." : cascade === 'auto' ? optOut : '',
  );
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
  if (!field?.nested) return false;
  const named = classOfType(target, name);
  return named ? !descendsFrom(field.nested, named) : hasType(target, name);
}

interface Pitfall {
  /** Set if it does not hold where a pipe runs the rules. */
  readonly isOfPlan?: boolean;
  readonly isAt: (property: AdoptedProperty, adoption: Adoption) => boolean;
  readonly cause: string;
  readonly mend: string;
}

const PITFALLS: readonly Pitfall[] = [
  {
    isAt: ({ isTransformed, checks }, { settings }) =>
      isTransformed && checks.length > 0 && settings.transform === undefined,
    isOfPlan: true,
    cause: "Rules judge the input as it was sent, without class-transformer's @Transform or @Type",
    mend: 'Give classValidator() the option transform: true if resolvers get the transformed values, or transform: false if they do not.',
  },
  {
    isAt: ({ isTransformed, field }, { settings }) =>
      isTransformed && field?.nested !== undefined && settings.transform === true,
    isOfPlan: true,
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
    isOfPlan: true,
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
  return places.length > 0 ? [`${cause}: ${nameList(places)}. ${mend}`.trim()] : [];
}

export function warningsOf(byClass: PropertiesByClass, adoption: Adoption): string[] {
  const properties = [...byClass.values()].flat();
  const roots = [
    ...adoption.arguments.filter(({ nested }) => nested),
    ...adoption.classes.flatMap(({ intake }) => intake ?? []),
  ];
  const isAllPiped = adoption.onlyDescribes || (adoption.hasPipes && roots.every(({ pipeOptions }) => pipeOptions));
  return [
    ...(adoption.settings.transform && !loadClassTransformer() ? [NO_TRANSFORMER] : []),
    ...skippedWarning(properties, adoption),
    ...warning(
      "In this bundle, Nest's mapped types did not copy class-transformer's @Transform or @Type",
      withLostTransforms(properties).map(placeOf),
      `Give the bundler an alias from "class-transformer/cjs/storage" to "class-transformer/${loadClassTransformer()?.build}/storage.js".`,
    ),
    ...PITFALLS.filter(({ isOfPlan }) => !(isOfPlan && isAllPiped)).flatMap(({ isAt, cause, mend }) =>
      warning(cause, properties.filter((one) => isAt(one, adoption)).map(placeOf), mend),
    ),
  ];
}
