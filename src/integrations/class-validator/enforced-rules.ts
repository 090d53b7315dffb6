// The rules that the server runs: one for each entry, which calls class-validator's own validator.
import { sequentially, valid } from '../../constraints/composite';
import type { CheckTools } from '../../core/check';
import { defineBuiltIn } from '../../core/definition';
import { DEFAULT_GROUP } from '../../core/groups';
import type { Rule } from '../../core/rule';
import { isPlainObject, type UserValue } from '../../core/value-type';
import { groupsOf, payloadOf, type AdoptedProperty, type Adoption } from './adopted-property';
import { toInstance } from './class-transformer';
import { activeEntries, isCondition, isNested, nameOf, type AskedGroups, type Entry } from './entries';
import { below, judge, type Trial } from './judge';

type InstanceOf = (owner: object, tools: CheckTools) => object;

function askedIn(context: UserValue): AskedGroups {
  const groups = context.groups as string[];
  const defaults = groups.filter((group) => group === DEFAULT_GROUP);
  return { groups, hasDefault: defaults.length > 0, hasOthers: defaults.length < groups.length };
}

/** One instance serves all the rules of an object. It lasts for one validation, as a caller may change the object. */
const instances = new WeakMap<object, { tools: CheckTools; target: unknown; instance: object }>();

function instanceMaker(
  { target }: AdoptedProperty,
  { settings, inSchema }: Adoption,
  instantiate: (owner: object) => object,
): InstanceOf {
  return (owner, tools) => {
    // Whoever made an instance has transformed it already.
    if (!inSchema && !isPlainObject(owner)) return owner;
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
    checksNull: true,
    onObjects: true,
    internalValues: true,
    messages: {},
    prepare(_options, location): { trial: Trial; instanceOf: InstanceOf } | undefined {
      const asked = askedIn(location);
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
  return constraint({ groups: [...new Set(groups.length > 0 ? groups : [DEFAULT_GROUP])], payload: payloadOf(entry) });
}

export function enforcedRules(property: AdoptedProperty, adoption: Adoption): Rule[] {
  const checks = property.checks.map((entry) => checkRule(entry, property, adoption));
  const isSequence = adoption.settings.stopAtFirstError && checks.length > 1;
  const cascades =
    property.field?.nested && property.entries.some(isNested) ? [valid({ type: property.field.nestedName })] : [];
  return [...(isSequence ? [sequentially({ constraints: checks })] : checks), ...cascades];
}
