import type { CheckTools, Failure } from '../../core/check';
import type { Place } from '../../core/definition';
import { DEFAULT_GROUP, stepsOf } from '../../core/groups';
import { normaliseOption } from '../../core/option';
import type { PathKey } from '../../core/path';
import type { BoundRule, CommonOptions, Rule } from '../../core/rule';
import type { Shape } from '../../core/shape';
import { ownEntry } from '../../core/value-type';
import type { Violation } from '../../core/violation';
import { reachesElements } from '../../engine/plan/traits';
import type { Runner, Values } from './judge';
import type { FieldSpec, TypeSpec } from './spec';
import { parseShape } from './types';

/** Undefined if the rule is skipped, because a sibling that it refers to is invalid, or is null and required. */
function resolve(
  { definition, options: given }: Rule,
  owner: Values,
  isValid: (sibling: string) => boolean,
): BoundRule | undefined {
  const { refs: paths, message, payload } = given as CommonOptions;
  const options: Values = {};
  const refs = new Map<string, object>();
  for (const [name, spec] of Object.entries(definition.options)) {
    const path = paths?.[name];
    const written = path ? (ownEntry(owner, path) ?? undefined) : given[name];
    const value = written === undefined ? spec.default : written;
    if (path && (!isValid(path) || (value === undefined && spec.required))) return undefined;
    if (path) refs.set(name, { path });
    if (value !== undefined) options[name] = normaliseOption(spec, value);
  }
  return { definition, options, refs, message, payload, children: [] } as unknown as BoundRule;
}

function elementsOf(list: unknown): unknown[] {
  return (list ?? []) as unknown[];
}

/**
 * Calls the constraints' checks directly. That is all there is to do for rules that the generator has found plain:
 * single synchronous checks on fields whose types they take, with no question of order but references.
 */
export const plainRunner: Runner = (typeName, groups, { types, settings, report }) => {
  const tools = {
    get now() {
      return settings.clock?.();
    },
  } as CheckTools;

  function check(rule: BoundRule, value: unknown, shape: Shape, path: PathKey[], owner: Values): Violation[] {
    if (reachesElements(rule, shape))
      return elementsOf(value).flatMap((item, index) => check(rule, item, shape.of, [...path, index], owner));
    const { definition, options } = rule;
    if ((value === null || value === undefined) && !definition.checksNull) return [];
    const place = { shape, fieldShapes: () => undefined } as unknown as Place;
    const failure = definition.check?.(
      value,
      definition.prepare ? definition.prepare(options, place) : options,
      tools,
      owner,
    );
    return failure ? [report(rule, failure as Failure, path)] : [];
  }

  function nested(value: unknown, shape: Shape, path: PathKey[], asked: readonly string[]): Violation[] {
    if (shape.kind === 'list')
      return elementsOf(value).flatMap((item, index) => nested(item, shape.of, [...path, index], asked));
    return value && shape.kind === 'object' ? object(value as Values, shape.name, path, asked) : [];
  }

  function object(owner: Values, name: string, at: PathKey[], asked: readonly string[]): Violation[] {
    const { fields = {} } = types.get(name) as TypeSpec;
    const implied = (group: string): string => (group === name ? DEFAULT_GROUP : group);
    const isAsked = ({ options }: Rule): boolean =>
      ((options.groups ?? [DEFAULT_GROUP]) as string[]).some((group) => asked.map(implied).includes(implied(group)));
    const found = new Map<string, Violation[]>();

    function field(key: string): Violation[] {
      const known = found.get(key);
      if (known) return known;
      // References that do not wait may go round in a circle.
      found.set(key, []);
      const { type, rules = [] } = fields[key] as FieldSpec;
      const [value, shape, path] = [ownEntry(owner, key), parseShape(type, types), [...at, key]];
      const violations = rules
        .filter(isAsked)
        .flatMap((rule) => resolve(rule, owner, (sibling) => field(sibling).length === 0) ?? [])
        .flatMap((rule) => check(rule, value, shape, path, owner))
        .concat(nested(value, shape, path, asked));
      found.set(key, violations);
      return violations;
    }
    return Object.keys(fields).flatMap(field);
  }

  const steps = stepsOf(groups ?? types.get(typeName)?.validate?.groups ?? DEFAULT_GROUP);
  return (values) =>
    steps.reduce<Violation[]>((found, step) => (found.length > 0 ? found : object(values, typeName, [], step)), []);
};
