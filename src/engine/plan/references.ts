import { normaliseOption, suitsOption, type OptionSpec } from '../../core/option';
import { parsePath, pathsOverlap, type Path } from '../../core/path';
import { everyRule, type BoundRule } from '../../core/rule';
import { enumNamer } from '../../core/shape';
import { BIGINT, BOOLEAN, DATE, INTEGER, NUMBER, readProperty, STRING, type TypeSet } from '../../core/value-type';
import type { Place } from '../../core/definition';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import { atOwner, below, isIssue, join, later, pathOf, type Item, type Outcome } from '../run/outcome';
import type { Run } from '../run/run';
import { wrongType, type Node, type Step } from './node';
import type { Site } from './site';
import { awaitedPaths, shapeAt } from './traits';

const OPTION_TYPES: Readonly<Record<string, TypeSet>> = {
  string: STRING,
  int: INTEGER,
  number: NUMBER,
  boolean: BOOLEAN,
  bound: /* @__PURE__ */ ((): TypeSet => STRING | NUMBER | BIGINT | DATE)(),
};

export function typesOfOption(spec: OptionSpec): TypeSet | undefined {
  return OPTION_TYPES[spec.type];
}

/** Reads a path below the owning object. Enums come by name. */
export function siblingReader(path: Path, { ownerShape, fieldShapes }: Place): (parent: unknown) => unknown {
  const nameOf = enumNamer(shapeAt(ownerShape, path, fieldShapes));
  return (parent) => {
    let value = parent;
    for (const key of path)
      value = typeof value === 'object' && value !== null ? readProperty(value, String(key)) : undefined;
    return nameOf ? nameOf(value) : value;
  };
}

/** The client sent a bound that the option cannot take. Skipping the rule would let it switch the rule off. */
function unsuitable(spec: OptionSpec, path: Path, value: unknown, run: Run): Item[] {
  const types = typesOfOption(spec);
  const hasRightType = suitsOption({ type: spec.type, list: spec.list }, value);
  run.needsTidying = true;
  const items =
    hasRightType || !types
      ? [run.issue(BUILT_IN_RULE, { code: 'NO_SUCH_CHOICE' }, value)]
      : wrongType(types, value, run);
  return atOwner(below(path, items));
}

function resolving(rule: BoundRule, site: Site, plan: (resolved: BoundRule) => Node | undefined): Node {
  const references = [...rule.refs].map(([name, reference]) => {
    const path = parsePath(reference.path);
    return { name, path, spec: rule.definition.options[name] as OptionSpec, read: siblingReader(path, site) };
  });
  const run: Step = (value, parent, state, depth) => {
    const options = { ...rule.options };
    for (const { name, path, spec, read } of references) {
      const given = read(parent) ?? spec.default;
      if (given === undefined && spec.required) return undefined;
      if (given === undefined) continue;
      options[name] = normaliseOption(spec, given);
      if (!suitsOption(spec, options[name])) return unsuitable(spec, path, options[name], state);
    }
    return plan({ ...rule, options })?.run(value, parent, state, depth);
  };
  return { run };
}

/** Runs `inner` only if the siblings at these paths are valid, and waits for their async rules to say so. */
function awaiting(paths: readonly Path[], inner: Node): Node {
  const run: Step = (value, parent, state, depth) => {
    const all = state.marksOf(parent);
    const marks = all.length === 0 ? all : all.filter((mark) => paths.some((path) => pathsOverlap(path, mark.path)));
    if (marks.length === 0) return inner.run(value, parent, state, depth);
    if (marks.some(({ pending }) => !pending)) return undefined;
    return later(async (settle, at) => {
      // A sibling that is declared later is resumed later in this same tick.
      await Promise.resolve();
      const issues = (await Promise.all(marks.map(async ({ pending }) => pending?.settled ?? []))).flat();
      const failed = issues.some((issue) => paths.some((path) => pathsOverlap(path, issue.path.slice(at.ownerLength))));
      return failed || state.stopped ? [] : settle(inner.run(value, parent, state, depth));
    });
  };
  return { run };
}

export function withReferences(
  rule: BoundRule,
  site: Site,
  plan: (resolved: BoundRule) => Node | undefined,
): Node | undefined {
  const node = rule.refs.size > 0 ? resolving(rule, site, plan) : plan(rule);
  const paths = awaitedPaths(rule);
  return node && paths.length > 0 ? awaiting(paths, node) : node;
}

/** The rules of one field of an object, or without a name the object's own. */
export interface Part {
  readonly name: string | undefined;
  readonly rules: readonly BoundRule[];
  readonly node: Node;
}

export function awaitedFields(rules: readonly BoundRule[]): unknown[] {
  const fields: unknown[] = [];
  for (const rule of everyRule(rules)) for (const path of awaitedPaths(rule)) fields.push(path[0]);
  return fields;
}

/** Runs the parts of an object with referenced fields first, and reports in the order of declaration. */
export function inDependencyOrder(parts: readonly Part[]): Node {
  const order = new Set<Part>();
  const seen = new Set<Part>();
  const visit = (part: Part): void => {
    if (seen.has(part)) return;
    seen.add(part);
    const awaited = awaitedFields(part.rules);
    parts.filter(({ name }) => name !== undefined && awaited.includes(name)).forEach(visit);
    order.add(part);
  };
  parts.forEach(visit);
  const steps = [...order].map((part) => ({ ...part, index: parts.indexOf(part) }));

  const run: Step = (owner, parent, state, depth) => {
    let byIndex: Item[][] | undefined;
    for (const { node, index, name } of steps) {
      const found = node.run(owner, parent, state, depth);
      if (found === undefined) continue;
      (byIndex ??= [])[index] = found;
      if (state.stopped) break;
      // An object's own violation says nothing about its fields.
      if (name === undefined) continue;
      state.mark(
        owner,
        found.map((item) => ({ path: pathOf(item.link), pending: isIssue(item) ? undefined : item })),
      );
    }
    return byIndex?.reduce<Outcome>(join, undefined);
  };
  return { run };
}
