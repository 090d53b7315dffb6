import type { BoundRule, Definition, Receives, Rule } from './definition';
import type { OptionSpec, OptionType } from './option';
import { parsePath, type Path } from './path';
import { synchronous } from './synchronous';
import { listOf, type UserValue } from './value-type';

export function isRule(value: unknown): value is Rule {
  return typeof value === 'object' && value !== null && 'definition' in value && 'options' in value;
}

export const COMMON_OPTIONS: readonly string[] = [
  'groups',
  'message',
  'code',
  'severity',
  'description',
  'payload',
  'refs',
];

/** Common options that a constraint may redefine. Its own option of that name then wins. */
export const REPLACEABLE_OPTIONS: readonly string[] = ['code', 'severity', 'description'];

/** True for a transform and for `skipInvalid`. They report nothing, and apply under every group. */
export function changesArguments({ transform, skipsInvalid }: Definition): boolean {
  return transform !== undefined || skipsInvalid === true;
}

/** Whether a constraint reports violations of its own, besides those of its nested rules. */
export function reportsItself({ messages }: Definition): boolean {
  return Object.keys(messages).length > 0;
}

export function commonOptionsOf(definition: Definition): readonly string[] {
  return changesArguments(definition) ? [] : COMMON_OPTIONS.filter((name) => !Object.hasOwn(definition.options, name));
}

export function everyRule(rules: readonly BoundRule[]): readonly BoundRule[] {
  if (rules.every(({ children }) => children.length === 0)) return rules;
  return rules.flatMap((rule) => [rule, ...everyRule(rule.children)]);
}

interface NamedSpec {
  readonly name: string;
  readonly spec: OptionSpec;
}

const specsByDefinition = /* @__PURE__ */ new WeakMap<Definition, readonly NamedSpec[]>();

/** A constraint's options with their names. Cached, because start-up asks several times for each rule. */
export function specsOf(definition: Definition): readonly NamedSpec[] {
  let specs = specsByDefinition.get(definition);
  if (!specs) {
    specs = Object.entries(definition.options).map(([name, spec]) => ({ name, spec }));
    specsByDefinition.set(definition, specs);
  }
  return specs;
}

const namesByDefinition = /* @__PURE__ */ new WeakMap<Definition, ReadonlyMap<OptionType, readonly string[]>>();

/** The names of the options of one type, or undefined if there are none. */
export function optionNames(definition: Definition, type: OptionType): readonly string[] | undefined {
  const known = namesByDefinition.get(definition);
  if (known) return known.get(type);
  const names = new Map<OptionType, string[]>();
  for (const { name, spec } of specsOf(definition)) names.set(spec.type, [...(names.get(spec.type) ?? []), name]);
  namesByDefinition.set(definition, names);
  return names.get(type);
}

/** Reads a property of a definition that may depend on the options. */
export function byOptions<T>(property: T | ((options: UserValue) => T), options: BoundRule['options']): T {
  return typeof property === 'function'
    ? synchronous((property as (options: unknown) => T)(options), 'A function in defineConstraint')
    : property;
}

/** The options as `describe`, `verify`, `codes` and a compound constraint get them. */
export function optionsWithReferences({ options, refs }: Pick<BoundRule, 'options' | 'refs'>): UserValue {
  return refs.size === 0 ? options : { ...options, ...Object.fromEntries(refs) };
}

/** Whether the rule, or one nested in it, runs user code, which may report any code and may await the value. */
export function runsUserCheck(rule: BoundRule): boolean {
  return everyRule([rule]).some(
    (one) =>
      one.definition.hasForeignCheck === true ||
      optionsOfType(one, 'callback').length + optionsOfType(one, 'method').length > 0,
  );
}

/** The codes that clients can get from a rule itself. */
export function codesOf(rule: BoundRule): readonly string[] {
  const codes = constraintCodesOf(rule);
  return rule.code === undefined || codes.length === 0 ? codes : [rule.code];
}

/** The codes of a rule before its option `code` replaces them. */
export function constraintCodesOf(rule: BoundRule): readonly string[] {
  const { codes, messages } = rule.definition;
  return (
    byOptions(codes, optionsWithReferences(rule)) ?? [
      ...new Set(Object.keys(messages).map((key) => key.replace(/:.*/, ''))),
    ]
  );
}

export function standsOnObjects({ onObjects, appliesTo }: Definition): boolean {
  return onObjects ?? (typeof appliesTo !== 'function' && listOf(appliesTo).includes('object'));
}

const NONE: readonly unknown[] = [];

export function optionsOfType({ definition, options }: BoundRule, type: OptionType): readonly unknown[] {
  return optionNames(definition, type)?.reduce((found, name) => found.concat(options[name] ?? []), NONE) ?? NONE;
}

export function isDeferred(rule: BoundRule): boolean {
  return byOptions(rule.definition.deferred, rule.options) ?? optionsOfType(rule, 'lookup').length > 0;
}

/** The siblings that must be valid before the rule runs. */
export function awaitedPaths(rule: BoundRule): Path[] {
  const named = optionsOfType(rule, 'field');
  if (rule.refs.size + named.length === 0) return [];
  const referenced = [...rule.refs.values()].filter(({ waits, from }) => waits && !from).map(({ path }) => path);
  return [...referenced, ...named].map((path) => parsePath(String(path)));
}

export function mayReadSiblings(rule: BoundRule): boolean {
  return everyRule([rule]).some((one) => awaitedPaths(one).length + optionsOfType(one, 'expression').length > 0);
}

export function hasCascade(rules: readonly BoundRule[]): boolean {
  return everyRule(rules).some(({ definition }) => definition.cascades);
}

/** Rules that run together: those given, with each compound constraint replaced by what it stands for. */
export function expandCompounds(rules: readonly BoundRule[]): readonly BoundRule[] {
  if (!rules.some(({ definition }) => definition.constraints)) return rules;
  return rules.flatMap((rule) => (rule.definition.constraints ? expandCompounds(rule.children) : [rule]));
}

export function receivesOf({ definition, options }: BoundRule): Receives {
  return byOptions(definition.receives, options) ?? 'enumNames';
}

export function hasCondition(rule: BoundRule): boolean {
  return optionNames(rule.definition, 'expression') !== undefined;
}

export function transformsIn(rules: readonly BoundRule[]): BoundRule[] {
  return expandCompounds(rules).filter(({ definition }) => definition.transform);
}

/** A presence rule that `partial` has relaxed, and that has no option to say so. */
export function isPartialWithoutOption({ isPartial, definition, options }: BoundRule): boolean {
  return isPartial === true && definition.checksNull === true && options.allowAbsent !== true;
}

/**
 * Whether a param must be kept from clients. Referenced numbers and bounds are shown, but any other referenced value
 * may be a password, and stored values are private.
 */
export function isConfidential({ refs, definition, withheld }: BoundRule, name: string): boolean {
  // A param that is no option is worked out from the options.
  if (withheld && (withheld.includes(name) || !definition.options[name])) return true;
  if (!refs.has(name)) return false;
  const type = definition.options[name]?.type;
  return type !== 'int' && type !== 'number' && type !== 'bound';
}
