// The rules that descriptions, forms, JSON Schema and diff read. Each refuses only what the server refuses, and what
// has no such equivalent becomes a callback, which those tools leave to the server.
import { inspect } from 'node:util';
import { isNonNullType, type GraphQLInputType } from 'graphql';
import { all, sequentially, valid, when } from '../../constraints/composite';
import { callback } from '../../constraints/custom';
import { notBlank, notNull, present } from '../../constraints/presence';
import { DEFAULT_GROUP } from '../../core/groups';
import type { Rule } from '../../core/definition';
import { placeholdersOf } from '../../core/template';
import type { UserValue } from '../../core/value-type';
import { cascadeOf, groupsOf, onlyGroup, payloadOf, type AdoptedProperty, type Adoption } from './adopted-property';
import { activeEntries, isAsked, isCondition, isNested, isOptional, isOverridden, nameOf, type Entry } from './entries';
import { plainValidatorOf } from './equivalents';
import { messageOf } from './messages';
import { skips } from './options';
import type { Certainty } from './reach';
import type { Translation } from './translation';

/** A function that is never called. Its text is what `diff` compares. */
function standingFor(entries: readonly Entry[]): () => never {
  const show = (part: unknown): unknown => (typeof part === 'function' ? String(part) : part);
  const parts = entries.map((entry) => [
    nameOf(entry),
    entry.constraints?.map(show),
    entry.each === true,
    show(entry.validateIf),
  ]);
  const text = inspect(parts, { depth: null, maxArrayLength: null, maxStringLength: null });
  const refuse = (): never => {
    throw new Error('A rule that only describes a decorator of class-validator was run.');
  };
  return Object.assign(refuse, { toString: () => text });
}

export function serverOnly(entries: readonly Entry[], groups: readonly string[]): Rule[] {
  return groups.length > 0 ? [callback({ callback: standingFor(entries), groups })] : [];
}

/** Asks one of the library's own validators, which depend on nothing but the value. */
class Probe {
  constructor(
    private readonly entry: Entry,
    private readonly property: AdoptedProperty,
    private readonly adoption: Adoption,
  ) {}

  refuses(value: null | undefined): boolean {
    return !plainValidatorOf(this.entry).validate(value, this.argumentsFor(value));
  }

  /** Undefined for a message that is a function, or that a form would take for a template. */
  message(value: unknown): string | undefined {
    if (typeof this.entry.message === 'function') return undefined;
    const validator = plainValidatorOf(this.entry);
    const standard = this.adoption.settings.dismissDefaultMessages
      ? undefined
      : validator.defaultMessage.bind(validator);
    const text = messageOf(this.entry, this.argumentsFor(value), standard, true);
    return text === undefined || /\{\s*[a-z_]/i.test(text) || placeholdersOf(text).length > 0 ? undefined : text;
  }

  private argumentsFor(value: unknown): UserValue {
    const { target, name } = this.property;
    return { targetName: target.name, property: name, object: {}, value, constraints: this.entry.constraints };
  }
}

/** `@Length` words the two ways to fail differently. */
function withMessage(rule: Rule, probe: Probe): Rule {
  const short = probe.message('');
  const long = probe.message({ length: Infinity });
  const message =
    short && long && short !== long ? { TOO_SHORT: short, NOT_EQUAL_LENGTH: short, TOO_LONG: long } : short;
  return { ...rule, options: { ...rule.options, message } };
}

/** Adds what the entry says about null and absent values. `refuses` is asked only about those that the type allows. */
function withPresence(
  rules: readonly Rule[],
  type: GraphQLInputType,
  refuses: (value: null | undefined) => boolean,
): readonly Rule[] {
  if (isNonNullType(type)) return rules;
  const [allowNull, allowAbsent] = [!refuses(null), !refuses(undefined)];
  const isBlankRule = rules[0]?.definition === notBlank.definition;
  const onAbsence = allowNull && !allowAbsent ? [present()] : [];
  if (isBlankRule) return [...onAbsence, notBlank({ trim: false, allowNull, allowAbsent: allowAbsent && !allowNull })];
  return [...(allowNull ? onAbsence : [notNull({ allowAbsent })]), ...rules];
}

function translatedRules(
  entry: Entry,
  { rules, elementType }: Translation,
  type: GraphQLInputType,
  property: AdoptedProperty,
  adoption: Adoption,
): Rule[] {
  const probe = new Probe(entry, property, adoption);
  const worded = (some: readonly Rule[]): Rule[] => some.map((rule) => withMessage(rule, probe));
  // An `@IsOptional` of any group counts, since groups may be asked for together.
  const isExcused = (value: null | undefined): boolean =>
    property.entries.some(isOptional) ||
    (entry.type !== 'isDefined' && skips(value, adoption.settings)) ||
    (value === undefined && property.hasInitialValue);
  const refuses = (value: null | undefined): boolean => !isExcused(value) && probe.refuses(value);
  if (!elementType) return worded(withPresence(rules, type, refuses));
  const onElements = worded(withPresence(rules, elementType, () => probe.refuses(null)));
  return [
    ...worded(withPresence([], type, refuses)),
    ...(onElements.length > 0 ? [all({ constraints: onElements })] : []),
  ];
}

function describeEntry(entry: Entry, property: AdoptedProperty, adoption: Adoption, certainty: Certainty): Rule[] {
  const { settings, mixesDefault, hasPipes } = adoption;
  const { field, entries, isAccessor, isTransformed } = property;
  const groups = adoption.groups.filter((group) => activeEntries(property, onlyGroup(group), settings).includes(entry));
  const conditions = entries.filter(isCondition);
  const translation = property.translations.get(entry);
  const isPlain =
    certainty === 'everywhere' &&
    !isAccessor &&
    !(isTransformed && (settings.transform || hasPipes)) &&
    !entry.validateIf &&
    conditions.every(isOptional);
  if (isNested(entry) && field?.nested && !property.mayHoldNull) return [];
  if (!translation || !field?.type || !isPlain) return serverOnly([entry, ...conditions], groups);

  // A rule with groups runs under `Default` only if no other group is asked for too, which our groups cannot say.
  const mayLeaveDefault = mixesDefault && !isAsked(entry, { ...onlyGroup(DEFAULT_GROUP), hasOthers: true }, settings);
  const unsure = groups.filter((group) => mayLeaveDefault && group === DEFAULT_GROUP);
  const sure = groups.filter((group) => !unsure.includes(group));
  const common = { groups: sure.join() === DEFAULT_GROUP ? undefined : sure, payload: payloadOf(entry) };
  const rules = sure.length > 0 ? translatedRules(entry, translation, field.type, property, adoption) : [];
  return [
    ...rules.map((rule) => ({ ...rule, options: { ...rule.options, ...common } })),
    ...serverOnly([entry], unsure),
  ];
}

function describeCascade(property: AdoptedProperty, adoption: Adoption): Rule[] {
  const cascade = cascadeOf(property, adoption);
  if (!cascade) return [];
  const groups = [...new Set(property.entries.filter(isNested).flatMap((entry) => groupsOf(entry, adoption)))];
  if (cascade.needsDecorator && groups.length === 0) return [];
  const rule = valid({ type: property.field?.nestedName, groups: cascade.needsDecorator ? groups : undefined });
  return [
    cascade.conditions.length > 0 ? when({ expression: standingFor(cascade.conditions), constraints: [rule] }) : rule,
  ];
}

export function describedRules(property: AdoptedProperty, adoption: Adoption, certainty: Certainty): Rule[] {
  if (property.entries.length === 0) return describeCascade(property, adoption);
  const onlyReports = (entry: Entry): boolean =>
    adoption.settings.reportSkipped === true && isOverridden(entry, property.entries, property.target);
  const refusing = certainty === 'nowhere' ? [] : property.checks.filter((entry) => !onlyReports(entry));
  const checks = refusing.flatMap((entry) => describeEntry(entry, property, adoption, certainty));
  // An operation may ask for a group that only an `@IsOptional` names, and the tools must know it.
  const named = checks.flatMap(({ options }) => (options.groups ?? []) as string[]);
  const unnamed = new Set(
    property.entries
      .flatMap(({ groups = [] }) => groups)
      .filter((group) => adoption.askedGroups.includes(group) && !named.includes(group)),
  );
  const isSequence = adoption.settings.stopAtFirstError && checks.length > 1;
  return [
    ...(isSequence ? [sequentially({ constraints: checks })] : checks),
    ...serverOnly([], [...unnamed]),
    ...describeCascade(property, adoption),
  ];
}
