import { getNamedType } from 'graphql';
import { DEFAULT_GROUP } from '../../core/groups';
import { descriptorOf, lineageOf, type Class } from '../../decorators/classes';
import type { SourceClass, SourceField, SourceRequest } from '../../decorators/rule-source';
import { conversionOf, hasTransform } from './class-transformer';
import { isAsked, isCheck, isNested, propertiesOf, validatorsOf } from './entries';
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
  /** Whether it has a getter or a setter, so that its value need not be the input's. */
  readonly isAccessor: boolean;
}

/** What holds for all the classes of one schema or mapping. */
export interface Adoption extends SourceRequest {
  readonly settings: Settings;
  /** Every group that an entry names or an operation asks for. */
  readonly groups: readonly string[];
  /** The entries of an input class and of all those that it leads to. */
  readonly entriesBelow: (target: Class) => readonly Entry[];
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
function isConverted({ target, name }: Property, field: SourceField | undefined): boolean {
  const conversion = conversionOf(target, name);
  const kind = field?.type && kindOf(getNamedType(field.type));
  const parsed = { string: String, integer: Number, number: Number, boolean: Boolean } as Record<string, unknown>;
  return conversion !== undefined && kind !== undefined && (parsed[kind] ?? conversion) !== conversion;
}

export function adoptedPropertiesOf({ target, fields }: SourceClass, { inSchema }: SourceRequest): AdoptedProperty[] {
  return propertiesOf(target).map((property) => {
    const { name, entries } = property;
    const isAccessor = lineageOf(target).some((one) => descriptorOf(one, name));
    const anyProperty = inSchema || isAccessor ? undefined : { key: name, coordinate: `${target.name}.${name}` };
    const field: SourceField | undefined = fields.get(name) ?? anyProperty;
    const rank = (entry: Entry): number => (entry.type === 'isDefined' ? 0 : isNested(entry) ? 2 : 1);
    const checks = entries
      .filter((entry) => isNested(entry) || (isCheck(entry) && validatorsOf(entry).length > 0))
      .sort((one, other) => rank(one) - rank(other));
    const translations = new Map(checks.map((entry) => [entry, translate(entry, field?.type)]));
    const isTransformed = hasTransform(target, name) || isConverted(property, field);
    return { ...property, field, checks, translations, isTransformed, isAccessor };
  });
}
