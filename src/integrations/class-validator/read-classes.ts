import { DEFAULT_GROUP } from '../../core/groups';
import type { Rule } from '../../core/definition';
import type { AdoptedRules, RuleLists } from '../../core/mapping';
import type { Class } from '../../decorators/classes';
import type { RuleSource } from '../../decorators/rule-source';
import type { SourceArgument, SourceClass, SourceReading, SourceRequest } from '../../decorators/rule-source';
import { adoptedPropertiesOf, type AdoptedProperty, type Adoption } from './adopted-property';
import { holdersIn } from './class-graph';
import { asClass, classOfType } from './class-transformer';
import { describedRules, serverOnly } from './described-rules';
import { argumentCascade, enforcedRules, parameterClassRule } from './enforced-rules';
import { awaitsValue, isNested, propertiesOf, type Settings } from './entries';
import type { ClassValidatorOptions } from './options';
import { certaintyIn, regionOfRoot, type PropertiesByClass } from './reach';
import { warningsOf } from './warnings';

function plainlyBuiltIn(
  classes: readonly SourceClass[],
  holdersOf: Adoption['holdersOf'],
  { transform }: Settings,
): Adoption['plainlyBuilt'] {
  const isPlain = ({ target, fields }: SourceClass): boolean =>
    [...fields].every(([name, { key }]) => name === key && !(name in (target.prototype as object)));
  const hasTypes = ({ target, fields }: SourceClass): boolean =>
    [...fields].every(([name, { nested }]) => !nested || classOfType(target, name) === nested);
  const lackingTypes = holdersOf(
    transform ? classes.flatMap((one) => (isPlain(one) && hasTypes(one) ? [] : one.target)) : [],
  );
  return new Map(
    classes
      .filter((one) => !one.intake && isPlain(one))
      .map(({ target, fields }) => [target, { fields, hasTypesBelow: !lackingTypes.has(target) }]),
  );
}

function adoptionOf(
  request: SourceRequest,
  byClass: PropertiesByClass,
  settings: Settings,
  onlyDescribes: boolean,
): Adoption {
  const properties = [...byClass.values()].flat();
  const holdersOf = holdersIn(
    properties.flatMap(({ target, field }) => (field?.nested ? [[target, field.nested] as const] : [])),
  );
  const named = properties.flatMap(({ entries }) => entries.flatMap(({ groups = [] }) => groups));
  return {
    ...request,
    settings,
    groups: [...new Set([DEFAULT_GROUP, ...named, ...request.askedGroups])],
    holdersOf,
    withEntries: holdersOf(properties.flatMap(({ target, entries }) => (entries.length > 0 ? target : []))),
    plainlyBuilt: request.inSchema && !onlyDescribes ? plainlyBuiltIn(request.classes, holdersOf, settings) : new Map(),
    onlyDescribes,
    hasPipes: [...request.arguments, ...request.classes.map(({ intake }) => intake)].some((one) => one?.pipeOptions),
  };
}

/** A property that is no field has its rules on the whole object. */
function listsOf(properties: readonly AdoptedProperty[], rulesOf: (property: AdoptedProperty) => Rule[]): RuleLists {
  const byKey = Object.create(null) as Record<string, Rule[]>;
  const constraints: Rule[] = [];
  for (const property of properties) {
    const rules = rulesOf(property);
    if (!property.field) constraints.push(...rules);
    else if (rules.length > 0) byKey[property.field.key] = rules;
  }
  return { properties: byKey, constraints };
}

function argumentRules(argument: SourceArgument, adoption: Adoption): AdoptedRules | undefined {
  const { key, nested, reflected } = argument;
  const region = regionOfRoot(argument, adoption);
  const both = (enforced: Rule[], described: Rule[]): AdoptedRules | undefined =>
    enforced.length + described.length === 0
      ? undefined
      : {
          enforced: { properties: { [key]: enforced }, constraints: [] },
          described: { properties: { [key]: described }, constraints: [] },
        };
  if (nested)
    return adoption.withEntries.has(nested)
      ? both(argumentCascade(adoption, region), argumentCascade(adoption, 'usual'))
      : undefined;
  const target = asClass(reflected);
  const entries = target ? propertiesOf(target).flatMap((one) => one.entries) : [];
  if (entries.length === 0) return undefined;
  return both(region === 'off' ? [] : [parameterClassRule(argument, adoption)], serverOnly(entries, [DEFAULT_GROUP]));
}

function read(request: SourceRequest, options: ClassValidatorOptions, onlyDescribes: boolean): SourceReading {
  const settings = { ...request.validatorOptions, ...options, cascade: request.cascade };
  const byClass = new Map(request.classes.map((one) => [one, adoptedPropertiesOf(one, request.inSchema, settings)]));
  const adoption = adoptionOf(request, byClass, settings, onlyDescribes);
  const certaintyOf = certaintyIn(byClass, adoption);
  const rules = new Map<SourceClass | SourceArgument, AdoptedRules>();
  for (const [one, properties] of byClass) {
    if (!adoption.withEntries.has(one.target)) continue;
    const [region, certainty] = [regionOfRoot(one.intake, adoption), certaintyOf(one)];
    const enforced = listsOf(properties, (property) => enforcedRules(property, adoption, region));
    const described = listsOf(properties, (property) => describedRules(property, adoption, certainty));
    const hasEntries = properties.some(({ entries }) => entries.length > 0);
    if (hasEntries || [enforced, described].some((lists) => Object.keys(lists.properties).length > 0))
      rules.set(one, { enforced, described });
  }
  for (const argument of request.arguments) {
    const found = argumentRules(argument, adoption);
    if (found) rules.set(argument, found);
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

/** With `onlyDescribes`, it tells the tools of the rules that pipes run, and has the schema run none. */
export function classValidatorSource(options: ClassValidatorOptions, onlyDescribes = false): RuleSource {
  return { options, read: (request) => read(request, options, onlyDescribes), nestedClassesOf };
}
