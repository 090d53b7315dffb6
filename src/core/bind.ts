import type { BoundRule, CommonOptions, Rule } from './definition';
import { DEFAULT_GROUP } from './groups';
import { normaliseOption, type OptionSpec } from './option';
import { Reference, withOrigin } from './reference';
import { isRule, optionNames, optionsWithReferences, reportsItself, specsOf } from './rule';
import type { ValidatorOptions } from './settings';
import type { Advisory } from './severity';
import { synchronous } from './synchronous';
import { isRecord, listOf, ownEntry } from './value-type';

export interface Binding {
  readonly settings: ValidatorOptions;
  /** The type that declares the rule. */
  readonly owner: string;
  readonly field?: string;
  /** The severities to keep besides `error`. Default: all. */
  readonly advisories?: readonly Advisory[];
  /** The type names that `Default` implies: from the declaring type down to the validated one. */
  readonly typeNames: readonly string[];
  /** Whether a path that starts with this name leads to a sibling. Default: never. */
  readonly isSibling?: (name: string) => boolean;
}

const ONLY_DEFAULT: readonly string[] = [DEFAULT_GROUP];
const NO_REFERENCES: BoundRule['refs'] = /* @__PURE__ */ new Map();
const hasNoSiblings = (): boolean => false;

/** The common options that nested rules inherit from the rule around them. */
export type Inherited = Partial<Pick<BoundRule, 'groups' | 'message' | 'code' | 'severity' | 'payload' | 'isPartial'>>;

/** Nested rules do not inherit `message` and `code` from a rule that reports violations of its own. */
export function handedOnBy(rule: Inherited & Pick<BoundRule, 'definition' | 'namesGroups'>): Inherited {
  const keepsWords = reportsItself(rule.definition);
  return {
    groups: rule.namesGroups ? rule.groups : undefined,
    message: keepsWords ? undefined : rule.message,
    code: keepsWords ? undefined : rule.code,
    severity: rule.severity,
    payload: rule.payload,
    isPartial: rule.isPartial,
  };
}

/** Binding never refuses a rule, so that start-up can go on to report every fault together. */
export function bindRules(rules: unknown, binding: Binding, inherited: Inherited = {}): BoundRule[] {
  // A user's constraint gets the rules in its options already bound, and may hand them on.
  const bound: BoundRule[] = [];
  for (const declared of listOf(rules)) {
    if (!isRule(declared)) continue;
    const rule = bindRule((declared as Partial<BoundRule>).declared ?? declared, binding, inherited);
    if (!rule.severity || binding.advisories?.includes(rule.severity) !== false) bound.push(rule);
  }
  return bound;
}

function commonOption<Name extends keyof CommonOptions>(
  { definition, options }: Rule,
  name: Name,
): CommonOptions[Name] {
  const value = (options as CommonOptions)[name];
  return value === undefined || Object.hasOwn(definition.options, name) ? undefined : value;
}

function bindRule(declared: Rule, binding: Binding, inherited: Inherited): BoundRule {
  const { definition } = declared;
  const given = spreadRegExp(declared);
  const common = given as CommonOptions;
  const named = common.groups ? [...listOf(common.groups)] : inherited.groups;
  const message = common.message ?? inherited.message;
  const code = commonOption(declared, 'code') ?? inherited.code;
  const chosen = commonOption(declared, 'severity') ?? inherited.severity;
  const severity = chosen === 'warning' || chosen === 'report' ? chosen : undefined;
  const payload = common.payload ?? inherited.payload;
  const namesGroups = named !== undefined;
  const isPartial = declared.partial ?? inherited.isPartial;

  const children: BoundRule[] = [];
  const bindChildren = (rules: unknown): BoundRule[] => {
    const handedOn = handedOnBy({
      definition,
      namesGroups,
      groups: named,
      message,
      code,
      severity,
      payload,
      isPartial,
    });
    const bound = bindRules(rules, binding, handedOn);
    children.push(...bound);
    return bound;
  };

  const options: Record<string, unknown> = {};
  let refs = NO_REFERENCES;
  for (const { name, spec } of specsOf(definition)) {
    const path = common.refs?.[name];
    const value = typeof path === 'string' ? new Reference(path, true) : given[name];
    if (value instanceof Reference)
      refs = new Map(refs).set(name, withOrigin(value, binding.isSibling ?? hasNoSiblings));
    options[name] = value instanceof Reference ? undefined : resolveOption(spec, value, binding.settings, bindChildren);
  }
  // `partial` becomes the option `allowAbsent`, so that descriptions, printed rules and forms see it too.
  if (isPartial && definition.options.allowAbsent?.type === 'boolean' && !refs.has('allowAbsent'))
    options.allowAbsent = true;
  if (definition.constraints) {
    // A compound runs only the rules that `constraints` returns, so drop those that were bound from its options.
    children.length = 0;
    const parts = definition.constraints(optionsWithReferences({ options, refs }));
    bindChildren(synchronous(parts, `\`constraints\` of ${definition.name}`));
  }

  const groups =
    named ?? (children.length > 0 ? [...new Set(children.flatMap((child) => child.groups))] : ONLY_DEFAULT);
  const memberOf = impliedGroups(groups, binding);
  // A composite that reports nothing itself has no severity if its nested rules differ in theirs.
  const isMixed = severity && !reportsItself(definition) && children.some((child) => child.severity !== severity);
  const { owner, field } = binding;
  return {
    definition,
    options,
    refs,
    groups,
    memberOf,
    owner,
    field,
    namesGroups,
    message,
    code,
    severity: isMixed ? undefined : severity,
    description: commonOption(declared, 'description'),
    payload,
    isPartial,
    children,
    declared,
  };
}

/** Most rules name no group, and share one set with the others of their type. */
const impliedByDefault = /* @__PURE__ */ new WeakMap<Binding['typeNames'], ReadonlySet<string>>();

function impliedGroups(groups: readonly string[], { owner, typeNames }: Binding): ReadonlySet<string> {
  const shared = groups === ONLY_DEFAULT && impliedByDefault.get(typeNames);
  if (shared) return shared;
  const isDefault = groups.includes(DEFAULT_GROUP) || groups.includes(owner);
  const implied = new Set(isDefault ? [...groups, DEFAULT_GROUP, ...typeNames] : groups);
  if (groups === ONLY_DEFAULT) impliedByDefault.set(typeNames, implied);
  return implied;
}

function spreadRegExp({ definition, options }: Rule): Rule['options'] {
  const name = optionNames(definition, 'pattern')?.[0];
  const pattern = name === undefined ? undefined : options[name];
  if (name === undefined || !(pattern instanceof RegExp)) return options;
  return { flags: pattern.flags || undefined, ...options, [name]: pattern.source };
}

function resolveOption(
  spec: OptionSpec,
  given: unknown,
  settings: ValidatorOptions,
  bindChildren: (rules: unknown) => BoundRule[],
): unknown {
  const keepsNull = spec.type === 'value' && spec.required === true && !spec.list;
  const value = given === null && keepsNull ? null : (given ?? spec.default);
  if (value === undefined) return undefined;
  switch (spec.type) {
    case 'constraints':
      return bindChildren(value);
    case 'constraintMap':
      return new Map(Object.entries(isRecord(value) ? value : {}).map(([key, rules]) => [key, bindChildren(rules)]));
    case 'registry': {
      const registry = ownEntry(settings.registries, value as string) ?? new Map<string, Rule[]>();
      // The registry's current cases are bound so that they count towards the rule's groups and are checked at
      // start-up.
      for (const rules of registry.values()) bindChildren(rules);
      return registry;
    }
    case 'callback':
      return typeof value === 'string' ? (ownEntry(settings.callbacks, value) ?? missingCallback(value)) : value;
    default:
      return normaliseOption(spec, value);
  }
}

function missingCallback(name: string): () => never {
  return () => {
    throw new Error(`There is no callback "${name}".`);
  };
}
