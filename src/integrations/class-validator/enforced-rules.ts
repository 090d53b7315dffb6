// The rules that the server runs: one for each entry, which calls class-validator's own validator.
import { sequentially, valid } from '../../constraints/composite';
import type { CheckTools } from '../../core/check';
import { defineBuiltIn } from '../../core/define';
import type { Rule } from '../../core/definition';
import { DEFAULT_GROUP, EVERY_GROUP } from '../../core/groups';
import { isPlainObject } from '../../core/value-type';
import { descendsFrom, lineageOf, type Class } from '../../decorators/classes';
import { defineComposite } from '../../engine/composite';
import type { PlanningContext } from '../../engine/plan/context';
import { cascadeOf, groupsOf, payloadOf, type AdoptedProperty, type Adoption } from './adopted-property';
import { toInstance } from './class-transformer';
import {
  activeEntries,
  conditionsHold,
  isAlways,
  isCondition,
  isNested,
  isOptional,
  nameOf,
  ownEntriesOf,
  type AskedGroups,
  type Entry,
} from './entries';
import { below, judge, type Trial } from './judge';

type InstanceOf = (owner: object, tools: CheckTools) => object;

/** A type's own name is another spelling of `Default`. */
function askedIn({ scope: { groups }, type }: PlanningContext): AskedGroups {
  const defaults = groups.filter((group) => group === DEFAULT_GROUP || type?.lineage.includes(group));
  return { groups, hasDefault: defaults.length > 0, hasOthers: defaults.length < groups.length };
}

/** Outside a schema, an instance of a class that has no mapping gets the rules of its nearest parent that has. */
function subclassGuard(target: Class): (instance: object) => void {
  const harmless = new WeakSet<Class>([target]);
  return (instance) => {
    const actual = (Object.getPrototypeOf(instance) as object).constructor as Class;
    if (harmless.has(actual)) return;
    const unmapped = lineageOf(actual).find(
      (one) => one !== target && descendsFrom(one, target) && ownEntriesOf(one).length > 0,
    );
    if (unmapped)
      throw new TypeError(`${unmapped.name} has decorators of class-validator, but no mapping. Give it to mappingOf.`);
    harmless.add(actual);
  };
}

/** One instance serves all the rules of an object. It lasts for one validation, as a caller may change the object. */
const instances = new WeakMap<object, { tools: CheckTools; target: unknown; instance: object }>();

function instanceMaker(
  { target }: AdoptedProperty,
  { settings, inSchema }: Adoption,
  instantiate: (owner: object) => object,
): InstanceOf {
  const refuseUnmapped = subclassGuard(target);
  return (owner, tools) => {
    if (!inSchema && !isPlainObject(owner)) {
      refuseUnmapped(owner);
      // Whoever made an instance has transformed it already.
      return owner;
    }
    const known = instances.get(owner);
    if (known?.tools === tools && known.target === target) return known.instance;
    const instance = settings.transform ? toInstance(target, instantiate(owner), settings) : instantiate(owner);
    instances.set(owner, { tools, target, instance });
    return instance;
  };
}

function checkRule(entry: Entry, property: AdoptedProperty, adoption: Adoption): Rule {
  const { target, field, entries, name } = property;
  const { settings } = adoption;
  const { rules = [], classify } = property.translations.get(entry) ?? {};
  const ancestors = isNested(entry) && !field?.nested ? [] : undefined;
  const constraint = defineBuiltIn({
    name: rules[0]?.definition.name ?? nameOf(entry),
    description: 'A rule from class-validator.',
    hasForeignCheck: true,
    checksNull: true,
    onObjects: true,
    receives: 'parsed',
    messages: {},
    prepare(_options, location): { trial: Trial; instanceOf: InstanceOf } | undefined {
      const asked = askedIn(location as PlanningContext);
      const active = activeEntries(property, asked, settings);
      if (!active.includes(entry)) return undefined;
      const trial = { entry, target, active, asked, settings, classify, ancestors };
      return { trial, instanceOf: instanceMaker(property, adoption, location.instantiate) };
    },
    check(_value, prepared, tools, owner: object) {
      if (!prepared) return undefined;
      const found = judge(prepared.trial, prepared.instanceOf(owner, tools));
      if (Array.isArray(found) && found.length === 0) return undefined;
      return field ? found : below(name, found);
    },
  });
  // A group that only a condition names must be known too. `prepare` has the last word on what runs.
  const groups = [...groupsOf(entry, adoption), ...entries.filter(isCondition).flatMap((one) => one.groups ?? [])];
  if (isAlways(entry, settings)) groups.push(EVERY_GROUP);
  return constraint({ groups: [...new Set(groups.length > 0 ? groups : [DEFAULT_GROUP])], payload: payloadOf(entry) });
}

/** Leads into a nested input where the property's decorators allow it. */
function cascadeRules(property: AdoptedProperty, adoption: Adoption): Rule[] {
  const cascade = cascadeOf(property, adoption);
  if (!cascade) return [];
  const gate = defineComposite({
    name: 'validateNested',
    description: 'Applies @ValidateNested and @ValidateIf to a nested input.',
    options: { constraints: { type: 'constraints', required: true } },
    plan(rule, context, planner) {
      const active = activeEntries(property, askedIn(context), adoption.settings);
      const inner =
        cascade.needsDecorator && !active.some(isNested) ? undefined : planner.rules(rule.options.constraints, context);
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
  return [cascade.needsDecorator || cascade.conditions.length > 0 ? gate({ constraints: [rule] }) : rule];
}

export function enforcedRules(property: AdoptedProperty, adoption: Adoption): Rule[] {
  const checks = property.checks.map((entry) => checkRule(entry, property, adoption));
  const isSequence = adoption.settings.stopAtFirstError && checks.length > 1;
  return [...(isSequence ? [sequentially({ constraints: checks })] : checks), ...cascadeRules(property, adoption)];
}
