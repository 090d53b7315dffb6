import * as library from 'class-validator';
import { DEFAULT_GROUP } from '../../core/groups';
import type { Rule } from '../../core/definition';
import type { AdoptedRules, RuleLists } from '../../core/mapping';
import { throwIfAny } from '../../core/problem';
import type { Class } from '../../decorators/classes';
import {
  joinLists,
  type RuleSource,
  type SourceClass,
  type SourceReading,
  type SourceRequest,
} from '../../decorators/rule-source';
import { adoptedPropertiesOf, type AdoptedProperty, type Adoption } from './adopted-property';
import { classOfType } from './class-transformer';
import { describedRules } from './described-rules';
import { enforcedRules } from './enforced-rules';
import { awaitsValue, isNested, propertiesOf, type Entry } from './entries';
import { readClassValidatorOptions, type ClassValidatorOptions } from './options';
import { warningsOf, type PropertiesByClass } from './warnings';

function adoptionOf(request: SourceRequest, byClass: PropertiesByClass, options: ClassValidatorOptions): Adoption {
  const byTarget = new Map([...byClass].map(([one, properties]) => [one.target, { ...one, properties }]));
  const entriesOf = (target: Class): Entry[] =>
    byTarget.get(target)?.properties.flatMap(({ entries }) => entries) ?? [];
  const entriesBelow = (start: Class): Entry[] => {
    const reached = new Set([start]);
    for (const target of reached)
      for (const { nested } of byTarget.get(target)?.fields.values() ?? []) if (nested) reached.add(nested);
    return [...reached].flatMap(entriesOf);
  };
  const named = [...byTarget.keys()].flatMap(entriesOf).flatMap(({ groups = [] }) => groups);
  return {
    ...request,
    settings: { ...request.validatorOptions, ...options, cascade: request.cascade },
    groups: [...new Set([DEFAULT_GROUP, ...named, ...request.askedGroups])],
    entriesBelow,
  };
}

/** A property that is no field has its rules on the whole object. */
function listsOf(properties: readonly AdoptedProperty[], rulesOf: (property: AdoptedProperty) => Rule[]): RuleLists {
  return joinLists(
    properties.map((property) =>
      property.field
        ? { properties: { [property.field.key]: rulesOf(property) }, constraints: [] }
        : { properties: {}, constraints: rulesOf(property) },
    ),
  );
}

function read(request: SourceRequest, options: ClassValidatorOptions): SourceReading {
  const byClass = new Map(request.classes.map((one) => [one, adoptedPropertiesOf(one, request)]));
  const adoption = adoptionOf(request, byClass, options);
  const rules = new Map<SourceClass, AdoptedRules>();
  for (const [one, properties] of byClass) {
    const enforced = listsOf(properties, (property) => enforcedRules(property, adoption));
    const described = listsOf(properties, (property) => describedRules(property, adoption));
    if (adoption.entriesBelow(one.target).length > 0) rules.set(one, { enforced, described });
  }
  return { rules, warnings: warningsOf(byClass, adoption) };
}

function nestedClassesOf(target: Class): Map<string, Class> {
  return new Map(
    propertiesOf(target).flatMap(({ name, entries }) => {
      const nested = entries.some(isNested) && !entries.some(awaitsValue) ? classOfType(target, name) : undefined;
      return nested ? [[name, nested] as const] : [];
    }),
  );
}

/** Before 0.14, which added this decorator, the library does not record which decorator made a rule. */
function verifyVersion(): void {
  const fault = { cause: 'classValidator needs class-validator 0.14 or later.', mend: 'Upgrade it.' };
  throwIfAny('IsStrongPassword' in library ? [] : [{ coordinate: 'options', ...fault }]);
}

/** Enforces class-validator's decorators, as `rulesFrom: [classValidator()]`. */
export function classValidator(options: ClassValidatorOptions = {}): RuleSource {
  verifyVersion();
  const checked = readClassValidatorOptions(options);
  return { read: (request) => read(request, checked), nestedClassesOf };
}
