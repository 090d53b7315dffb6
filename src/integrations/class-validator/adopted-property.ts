import { getNamedType, getNullableType, isListType, isNonNullType, type GraphQLInputType } from 'graphql';
import { DEFAULT_GROUP } from '../../core/groups';
import { isPlainObject } from '../../core/value-type';
import { descriptorOf, lineageOf, type Class } from '../../decorators/classes';
import type { SourceClass, SourceField, SourceRequest } from '../../decorators/rule-source';
import { conversionOf, converterOfRules, hasTransform, hasType, implicitTypeOf } from './class-transformer';
import { isAsked, isCheck, isCondition, isNested, isOptional, propertiesOf, validatorsOf } from './entries';
import type { AskedGroups, Entry, Property, Settings } from './entries';
import { kindOf } from './equivalents';
import { translate, type Translation } from './translation';

/** A property with class-validator's decorators, and what is known of its value. */
export interface AdoptedProperty extends Property {
  /** Absent for a getter, and for a property that the schema lacks. */
  readonly field: SourceField | undefined;
  /** The entries that can refuse a value, in the order in which class-validator runs them. */
  readonly checks: readonly Entry[];
  readonly translations: ReadonlyMap<Entry, Translation | undefined>;
  /** Whether class-transformer would change its value. */
  readonly isTransformed: boolean;
  /** Whether validators get the very value that the input has, if it has one. */
  readonly isAsSent: boolean;
  /** Whether it has a getter or a setter, so that its value need not be the input's. */
  readonly isAccessor: boolean;
  /** Whether the class gives it a value where the input has none. */
  readonly hasInitialValue: boolean;
  /** Whether `@ValidateNested` can meet a null there, which it refuses. */
  readonly mayHoldNull: boolean;
}

/** An input type whose fields are data properties of the same names. */
export interface PlainClass extends Pick<SourceClass, 'fields'> {
  /** Whether class-transformer can make all the nested instances too. */
  readonly hasTypesBelow: boolean;
}

/** What holds for all the classes of one schema or mapping. */
export interface Adoption extends SourceRequest {
  readonly settings: Settings;
  /** Every group that an entry names or an operation asks for. */
  readonly groups: readonly string[];
  /** The input classes that are among these, or lead to one of them. */
  readonly holdersOf: (targets: Iterable<Class>) => ReadonlySet<Class>;
  /** The input classes that have entries, or lead to one that has. */
  readonly withEntries: ReadonlySet<Class>;
  readonly plainlyBuilt: ReadonlyMap<Class, PlainClass>;
  /** Set for the rules of a pipe, which are only described: the plan runs none of them. */
  readonly onlyDescribes: boolean;
  /** Whether a pipe runs the rules of any argument. */
  readonly hasPipes: boolean;
}

export const ONLY_DEFAULT: AskedGroups = { groups: [DEFAULT_GROUP], hasDefault: true, hasOthers: false };

export function onlyGroup(group: string): AskedGroups {
  return group === DEFAULT_GROUP ? ONLY_DEFAULT : { groups: [group], hasDefault: false, hasOthers: true };
}

/** The groups under which an entry applies, if each is asked for alone. */
export function groupsOf(entry: Entry, { groups, settings }: Adoption): string[] {
  return groups.filter((group) => isAsked(entry, onlyGroup(group), settings));
}

/** `@Type(() => Number)` changes nothing on an `Int`. A custom scalar is taken to parse what `@Type` names. */
function isConverted({ target, name }: Property, field: SourceField | undefined, settings: Settings): boolean {
  const conversion = conversionOf(target, name, settings);
  const kind = field?.type && kindOf(getNamedType(field.type));
  const parsed = { string: String, integer: Number, number: Number, boolean: Boolean } as Record<string, unknown>;
  return conversion !== undefined && kind !== undefined && (parsed[kind] ?? conversion) !== conversion;
}

/** A custom scalar's value may be anything, so any type that class-transformer is given for it may change it. */
function mayConvertScalar({ target, name }: Property, field: SourceField | undefined, settings: Settings): boolean {
  if (field?.type && (field.nested ?? kindOf(getNamedType(field.type)) !== 'other')) return false;
  return hasType(target, name) || implicitTypeOf(target, name, settings) !== undefined;
}

function initialisedIn(target: Class): Set<string> {
  const members = Object.entries(Reflect.construct(target, []) as object);
  return new Set(members.flatMap(([name, value]) => (value === undefined ? [] : name)));
}

function mayHoldNull(type: GraphQLInputType | undefined, isExcused: boolean): boolean {
  if (!type || !(isExcused || isNonNullType(type))) return true;
  const inner = getNullableType(type);
  return isListType(inner) && mayHoldNull(inner.ofType as GraphQLInputType, false);
}

export function adoptedPropertiesOf(
  { target, fields }: SourceClass,
  inSchema: boolean,
  settings: Settings,
): AdoptedProperty[] {
  const decorated = propertiesOf(target);
  const bare = [...fields].filter(([name, { nested }]) => nested && !decorated.some((one) => one.name === name));
  const properties = [...decorated, ...bare.map(([name]) => ({ target, name, entries: [] as Entry[] }))];
  // GraphQL frameworks construct input classes without arguments too. Other classes may need some.
  const initial = inSchema && decorated.length > 0 ? initialisedIn(target) : new Set();
  const converter = converterOfRules(settings);
  const lineage = lineageOf(target);
  const follows = converter?.follows(target);
  return properties.map((property) => {
    const { name, entries } = property;
    const isAccessor = lineage.some((one) => descriptorOf(one, name));
    const anyProperty = inSchema || isAccessor ? undefined : { key: name, coordinate: `${target.name}.${name}` };
    const field: SourceField | undefined = fields.get(name) ?? anyProperty;
    const rank = (entry: Entry): number => (entry.type === 'isDefined' ? 0 : isNested(entry) ? 2 : 1);
    const checks = entries
      .filter((entry) => isNested(entry) || (isCheck(entry) && validatorsOf(entry).length > 0))
      .sort((one, other) => rank(one) - rank(other));
    const translations = new Map(checks.map((entry) => [entry, translate(entry, field?.type)]));
    const isTransformed = hasTransform(target, name) || (!field?.nested && isConverted(property, field, settings));
    const isUnconverted = !converter || (follows && !isTransformed && !mayConvertScalar(property, field, settings));
    return {
      target,
      name,
      entries,
      field,
      checks,
      translations,
      isTransformed,
      isAsSent: field?.type !== undefined && !isAccessor && Boolean(isUnconverted),
      isAccessor,
      hasInitialValue: initial.has(name),
      mayHoldNull: mayHoldNull(field?.type, entries.some(isOptional)),
    };
  });
}

export function payloadOf({ context }: Entry): Record<string, unknown> | undefined {
  return isPlainObject(context) ? context : undefined;
}

/** Whether class-transformer leaves a nested input a plain object, in which Nest's pipe finds no rules. */
export function lacksType({ target, name, field }: AdoptedProperty, { makesInstances, settings }: Adoption): boolean {
  return !makesInstances && !hasType(target, name) && implicitTypeOf(target, name, settings) !== field?.nested;
}

/** Whether the library would not enter a nested input, under the entries that apply. */
export function skipsNested(property: AdoptedProperty, active: readonly Entry[], adoption: Adoption): boolean {
  return !active.some(isNested) || lacksType(property, adoption);
}

/** When the engine is led into the input class that a property holds. */
export interface Cascade {
  /** Whether a `@ValidateNested` must apply. */
  readonly needsDecorator: boolean;
  /** Its `@ValidateIf`s. */
  readonly conditions: readonly Entry[];
}

/** Undefined where no rule is needed: for nothing to enter, or because a schema enters it by itself. */
export function cascadeOf(
  { field, entries }: AdoptedProperty,
  adoption: Adoption,
  mayChangeRegion = false,
): Cascade | undefined {
  if (!field?.nested) return undefined;
  const needsDecorator = adoption.cascade === 'explicit';
  const conditions = entries.filter((entry) => isCondition(entry) && !isOptional(entry));
  const leadsToEntries = adoption.withEntries.has(field.nested);
  const isNeeded = needsDecorator
    ? entries.some(isNested)
    : adoption.inSchema
      ? conditions.length > 0 || (mayChangeRegion && leadsToEntries)
      : entries.some(isNested) || leadsToEntries;
  return isNeeded ? { needsDecorator, conditions } : undefined;
}
