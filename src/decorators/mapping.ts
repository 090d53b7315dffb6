import type { Rule } from '../core/definition';
import type { Mapping, TypeDeclaration } from '../core/mapping';
import { readOptions, type OptionTable } from '../core/option-table';
import { DeclarationError, throwIfAny, type Problem } from '../core/problem';
import { isPlainObject } from '../core/value-type';
import { VALIDATOR_OPTIONS } from '../engine/verify/settings';
import { VALIDATION_OPTIONS } from '../graphql/options';
import { decoratorsInLineage } from './applied';
import {
  createNamer,
  declareClass,
  declareLineage,
  lendersOf,
  lineageFromFirstDecorated,
  type DeclarationCache,
} from './class-declarations';
import { descendsFrom, lineageOf, type Class } from './classes';
import { Instantiator } from './instantiate';
import type { ClassMetadata } from './metadata';
import { problemAt, wrongTargetFault } from './misplaced';
import { readSources, RULES_FROM_OPTION, type RulesFromOption, type SourceClass } from './rule-source';

export interface MappingOptions extends RulesFromOption {
  /** With `explicit`, rules from `rulesFrom` run only where their own library would run them. Default: `auto`. */
  readonly cascade?: 'auto' | 'explicit';
  /** Gets what looks wrong in those rules but need not be. Default: the console. */
  readonly onWarning?: (message: string) => void;
}

const MAPPING_OPTIONS: OptionTable<MappingOptions> = {
  ...RULES_FROM_OPTION,
  cascade: VALIDATION_OPTIONS.cascade,
  onWarning: VALIDATION_OPTIONS.onWarning,
};

const cache: DeclarationCache = new WeakMap();

function checkedOptions(given: readonly MappingOptions[]): MappingOptions {
  const coordinate = 'mappingOf';
  if (given.length > 1 || !given.every(isPlainObject)) {
    const mend = 'Give classes, and then at most one object of options.';
    throw new DeclarationError([{ coordinate, cause: 'An argument is no class.', mend }]);
  }
  return readOptions<MappingOptions>(MAPPING_OPTIONS, given[0], {
    coordinate,
    explainUnknown: (name, fault) =>
      Object.hasOwn(VALIDATOR_OPTIONS, name) ? { ...fault, mend: 'Give it to createValidator.' } : fault,
  });
}

function sourceClassOf(
  target: Class,
  nestedClasses: ReadonlyMap<string, Class>,
  nameOf: (target: Class) => string,
): SourceClass {
  const fields = [...nestedClasses].map(
    ([key, nested]) => [key, { key, coordinate: `${target.name}.${key}`, nested, nestedName: nameOf(nested) }] as const,
  );
  return { target, fields: new Map(fields) };
}

/** The engine finds an instance's rules by the class names in its prototype chain, so no other class may share one. */
function nameClashes(classes: readonly Class[], nameOf: (target: Class) => string): Problem[] {
  const owners = new Map<string, Class>();
  for (const target of classes) for (const name of [target.name, nameOf(target)]) owners.set(name, target);
  const misleading = classes.flatMap((target) => [
    ...[target.name, nameOf(target)].filter((name) => owners.get(name) !== target),
    ...lineageOf(target)
      .map(({ name }) => name)
      .filter((name) => !descendsFrom(target, owners.get(name) ?? target)),
  ]);
  return [...new Set(misleading)].map((name) => ({
    coordinate: name,
    cause: 'Two classes have this name, so their instances cannot be reported apart.',
    mend: 'Rename one, or give each its own validator. If a minifier has named them, tell it to keep class names.',
  }));
}

/** The rules of classes, of their parents and of the input classes that their fields hold, for use without a schema. */
export function mappingOfClasses(given: readonly (Class | MappingOptions)[], metadata: ClassMetadata): Mapping {
  const classes = given.filter((one) => typeof one === 'function');
  const {
    rulesFrom: sources = [],
    cascade = 'auto',
    onWarning = console.warn,
  } = checkedOptions(given.filter((one) => typeof one !== 'function'));
  const nestedIn = (target: Class): Map<string, Class> =>
    new Map([
      ...sources.flatMap((source) => [...source.nestedClassesOf(target)]),
      ...metadata.inputClassesOf(metadata.fieldsOf(target)),
    ]);
  const reached = new Set(classes);
  for (const target of reached)
    for (const other of [...nestedIn(target).values(), ...lendersOf(target)]) reached.add(other);
  const types = [...reached];

  const typeName = (target: Class): string => metadata.typeNameOf(target);
  const parents = new Set(types.flatMap((target) => lineageFromFirstDecorated(target, metadata)));
  const classNames = [...new Set(types.flatMap(lineageOf))].map(({ name }) => name);
  const shared = classNames.filter((name, position) => classNames.indexOf(name) !== position);
  const nameOf = createNamer(new Map(types.map((target) => [target, typeName(target)])), typeName, shared);
  const faulty = [...new Set([...parents].flatMap(decoratorsInLineage))].flatMap((applied) => {
    const fault = wrongTargetFault(applied);
    return fault ? problemAt(applied, fault) : [];
  });
  throwIfAny([...faulty, ...nameClashes(types, nameOf)]);

  /** `@Field` tells `@Valid` the type of a plain nested object. */
  const declare = (target: Class): TypeDeclaration => {
    const declaration = declareClass(target, metadata);
    const typed = (rule: Rule, nested: Class | undefined): Rule =>
      nested && rule.definition.cascades ? { ...rule, options: { type: nameOf(nested), ...rule.options } } : rule;
    const properties = Object.entries(declaration.properties ?? {}).map(
      ([name, rules]) => [name, rules.map((rule) => typed(rule, nestedIn(target).get(name)))] as const,
    );
    return { ...declaration, properties: Object.fromEntries(properties) };
  };
  const options = { metadata, instantiator: new Instantiator(metadata), cache, nameOf, declare };
  const mapping: Record<string, TypeDeclaration> = {};
  for (const target of types) Object.assign(mapping, declareLineage(target, options));
  const { rules, warnings } = readSources(sources, {
    classes: types.map((target) => sourceClassOf(target, nestedIn(target), nameOf)),
    arguments: [],
    inSchema: false,
    cascade,
    askedGroups: [],
    mixesDefault: true,
    makesInstances: true,
  });
  for (const [one, adopted] of rules)
    if ('target' in one) mapping[nameOf(one.target)] = { ...mapping[nameOf(one.target)], adopted };
  for (const warning of warnings) onWarning(`graphql-verdict: ${warning}`);
  for (const target of types) {
    const { groupSequence, instantiate } = mapping[nameOf(target)] ?? {};
    if (target.name !== nameOf(target)) mapping[target.name] = { extends: nameOf(target), groupSequence, instantiate };
  }
  return mapping;
}
