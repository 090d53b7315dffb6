// The rules that the server runs: one for each entry, which calls class-validator's own validator.
import { sequentially, valid } from '../../constraints/composite';
import type { CheckTools } from '../../core/check';
import { defineBuiltIn, type NoOptions } from '../../core/define';
import type { Rule } from '../../core/definition';
import { DEFAULT_GROUP, EVERY_GROUP } from '../../core/groups';
import { isPlainObject, isRecord, type ValueType } from '../../core/value-type';
import type { Class } from '../../decorators/classes';
import type { SourceArgument } from '../../decorators/rule-source';
import { defineComposite } from '../../engine/composite';
import type { PlanningContext } from '../../engine/plan/context';
import { cascadeOf, groupsOf, payloadOf, skipsNested, type AdoptedProperty, type Adoption } from './adopted-property';
import { toInstance } from './class-transformer';
import {
  activeEntries,
  conditionsHold,
  isAlways,
  isAsked,
  isCondition,
  isNested,
  isOptional,
  isOverridden,
  nameOf,
  type AskedGroups,
  type Entry,
} from './entries';
import { instanceMaker } from './instances';
import { propertyCheckOf, walkFor, walkSetUp, type PropertyCheck } from './property-check';
import type { Region } from './reach';

/** A type's own name is another spelling of `Default`. */
function askedIn({ scope: { groups }, type }: PlanningContext): AskedGroups {
  const defaults = groups.filter((group) => group === DEFAULT_GROUP || type?.lineage.includes(group));
  return { groups, hasDefault: defaults.length > 0, hasOthers: defaults.length < groups.length };
}

const FOREIGN_CHECK = {
  description: 'A rule from class-validator.',
  hasForeignCheck: true,
  onObjects: true,
  receives: 'parsed',
  messages: {},
  check: (value: unknown, prepared: PropertyCheck | undefined, tools: CheckTools, owner: object) =>
    prepared?.(value, owner, tools),
} as const;

/** `only` keeps the rule to where class-validator runs the entry, or to where it drops it for a subclass's. */
function checkRule(entry: Entry, property: AdoptedProperty, adoption: Adoption, only?: 'kept' | 'dropped'): Rule {
  const { entries, translations, target } = property;
  const { settings } = adoption;
  const constraint = defineBuiltIn<NoOptions, ValueType, PropertyCheck | undefined>({
    name: translations.get(entry)?.rules[0]?.definition.name ?? nameOf(entry),
    checksNull: true,
    prepare(_options, location): PropertyCheck | undefined {
      const asked = askedIn(location as PlanningContext);
      const active = activeEntries(property, asked, settings);
      if (!active.includes(entry)) return undefined;
      const applying = entries.filter((one) => isAsked(one, asked, settings));
      if (only && isOverridden(entry, applying, target) !== (only === 'dropped')) return undefined;
      const instanceOf = instanceMaker(property, adoption, location.instantiate);
      return propertyCheckOf({ entry, property, active, asked, settings, instanceOf });
    },
    ...FOREIGN_CHECK,
  });
  // A group that only a condition names must be known too. `prepare` has the last word on what runs.
  const groups = [...groupsOf(entry, adoption), ...entries.filter(isCondition).flatMap((one) => one.groups ?? [])];
  if (isAlways(entry, settings)) groups.push(EVERY_GROUP);
  return constraint({
    groups: [...new Set(groups.length > 0 ? groups : [DEFAULT_GROUP])],
    payload: payloadOf(entry),
    ...(only === 'dropped' && REPORT),
  });
}

const REPORT = { severity: 'report' } as const;
const NESTS_RULES = { constraints: { type: 'constraints', required: true } } as const;

/** Runs its rules only in one region. */
function onlyIn(region: Region, constraints: readonly Rule[], options = {}): Rule[] {
  const filter = defineComposite({
    name: 'classValidator',
    description: 'Runs the rules of class-validator where no pipe does.',
    options: NESTS_RULES,
    plan: (rule, context, planner) =>
      (planner.region ?? 'usual') === region ? planner.rules(rule.options.constraints, context) : undefined,
  });
  return constraints.length > 0 ? [filter({ ...options, constraints })] : [];
}

function checkRules(property: AdoptedProperty, adoption: Adoption, region: Region): Rule[] {
  const { checks, entries, target } = property;
  const { settings, hasPipes, onlyDescribes } = adoption;
  if (region === 'off' || onlyDescribes || checks.length === 0) return [];
  const inOrder = (rules: Rule[]): Rule[] =>
    settings.stopAtFirstError && rules.length > 1 ? [sequentially({ constraints: rules })] : rules;
  const all = (): Rule[] => inOrder(checks.map((entry) => checkRule(entry, property, adoption)));
  if (!settings.reportSkipped) return hasPipes ? onlyIn('usual', all()) : all();
  if (region === 'reported') return onlyIn('usual', all(), REPORT);
  const dropped = checks.filter((entry) => isOverridden(entry, entries, target));
  const usual = [
    ...inOrder(checks.map((entry) => checkRule(entry, property, adoption, 'kept'))),
    ...dropped.map((entry) => checkRule(entry, property, adoption, 'dropped')),
  ];
  return [...onlyIn('usual', usual), ...onlyIn('reported', all(), REPORT)];
}

/** Leads into a nested input where the property's decorators allow it. */
function cascadeRules(property: AdoptedProperty, adoption: Adoption, region: Region): Rule[] {
  const { settings, onlyDescribes } = adoption;
  const mayChangeRegion = !onlyDescribes && (region !== 'usual' || settings.reportSkipped === true);
  const cascade = cascadeOf(property, adoption, mayChangeRegion);
  if (!cascade) return [];
  const gate = defineComposite({
    name: 'validateNested',
    description: 'Applies @ValidateNested and @ValidateIf to a nested input.',
    options: NESTS_RULES,
    plan(rule, context, planner) {
      const active = activeEntries(property, askedIn(context), settings);
      if (cascade.needsDecorator && !active.some(isNested)) return undefined;
      const isReported = region === 'usual' && settings.reportSkipped && skipsNested(property, active, adoption);
      const inner = planner
        .inRegion(isReported ? 'reported' : region === 'usual' ? undefined : region)
        .rules(rule.options.constraints, context);
      const conditions = active.filter((entry) => isCondition(entry) && !isOptional(entry));
      if (!inner || conditions.length === 0) return inner;
      const instanceOf = instanceMaker(property, adoption, context.instantiate);
      return {
        kind: 'condition',
        rule,
        holds(_value, { object }, tools): boolean {
          const instance = instanceOf(object as object, tools);
          return conditionsHold(conditions, instance, Reflect.get(instance, property.name));
        },
        ifTrue: inner,
        otherwise: undefined,
      };
    },
  });
  const rule = valid({ type: property.field?.nestedName });
  return [
    cascade.needsDecorator || cascade.conditions.length > 0 || mayChangeRegion ? gate({ constraints: [rule] }) : rule,
  ];
}

/** `region` is that of the property's own class, if it is a class of arguments. */
export function enforcedRules(property: AdoptedProperty, adoption: Adoption, region: Region): Rule[] {
  return [...checkRules(property, adoption, region), ...cascadeRules(property, adoption, region)];
}

/** Leads into an argument's input class, for which class-validator needs no decorator. */
export function argumentCascade({ cascade, onlyDescribes }: Adoption, region: Region): Rule[] {
  if (region === 'usual' || onlyDescribes) return cascade === 'explicit' ? [valid()] : [];
  const gate = defineComposite({
    name: 'validateNested',
    description: 'Leads into an argument whose rules of class-validator only report, or are left to a pipe.',
    options: NESTS_RULES,
    plan: (rule, context, planner) => planner.inRegion(region).rules(rule.options.constraints, context),
  });
  return [gate({ constraints: [valid()] })];
}

/** Validates a scalar argument, such as JSON, as an instance of its parameter's class. */
export function parameterClassRule({ reflected }: SourceArgument, { settings }: Adoption): Rule {
  const constraint = defineBuiltIn<NoOptions, ValueType, PropertyCheck | undefined>({
    ...FOREIGN_CHECK,
    name: 'isObject',
    prepare(_options, location): PropertyCheck {
      const walk = walkSetUp(settings, askedIn(location as PlanningContext));
      return (value, _owner, tools) => {
        if (!isRecord(value)) return [{ code: 'IS_OBJECT' }];
        const instance = isPlainObject(value) ? toInstance(reflected as Class, value, settings) : value;
        return walkFor(walk, tools, (one) => one.object(instance));
      };
    },
  });
  return constraint({ groups: [DEFAULT_GROUP, EVERY_GROUP] });
}
