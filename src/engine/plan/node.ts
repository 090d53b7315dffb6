import type { CheckTools } from '../../core/check';
import type { BoundRule } from '../../core/rule';
import { readProperty, typeNames, typeOf, type TypeSet } from '../../core/value-type';
import { BUILT_IN_RULE } from '../run/built-in-rule';
import { isIssue, join, later, prefix, type Item, type Outcome } from '../run/outcome';
import type { Run } from '../run/run';

/** `parent` is the object that owns the value, and `depth` counts the objects and lists around it. */
export type Step = (value: unknown, parent: unknown, run: Run, depth: number) => Outcome;

export type Check = (value: unknown, options: unknown, tools: CheckTools, parent: unknown) => unknown;

/** The plan for one type under one set of groups. It is registered before it is filled, so types may be recursive. */
export interface Slot {
  /** Null until it is planned; undefined if there is nothing to check. */
  node: Node | undefined | null;
  run: Step;
}

/** What a node is made of, for the emitter. It calls `run` for a node without a form, and for every rare case. */
export type Form =
  | { kind: 'together'; nodes: readonly Node[] }
  | { kind: 'field'; name: string | undefined; inner: Node }
  | { kind: 'typed'; types: TypeSet; inner: Node | undefined }
  | { kind: 'each'; maxDepth: number; inner: Node }
  | { kind: 'object'; maxDepth: number; slot: Slot; trusted: boolean }
  | {
      kind: 'check';
      check: Check;
      options: unknown;
      checksNull: boolean;
      passesIfMatching: RegExp | undefined;
      absorb: (found: unknown, ...at: Parameters<Step>) => Outcome;
    };

/** A piece of the plan, with all questions of groups answered. Where there is nothing to check, there is no node. */
export interface Node {
  readonly run: Step;
  readonly form?: Form;
}

export function present(nodes: readonly (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

export function together(maybeNodes: readonly (Node | undefined)[]): Node | undefined {
  const nodes = present(maybeNodes);
  if (nodes.length <= 1) return nodes[0];
  const run: Step = (value, parent, state, depth) => {
    let outcome: Outcome;
    for (const node of nodes) {
      const found = node.run(value, parent, state, depth);
      if (found === undefined) continue;
      outcome = join(outcome, found);
      if (state.stopped) break;
    }
    return outcome;
  };
  return { run, form: { kind: 'together', nodes } };
}

/** Stops after the first node that fails. */
export function chain(maybeNodes: readonly (Node | undefined)[]): Node | undefined {
  const [first, ...others] = present(maybeNodes);
  const rest = others.length > 0 ? chain(others) : undefined;
  if (!first || !rest) return first;
  const run: Step = (value, parent, state, depth) => {
    const found = first.run(value, parent, state, depth);
    if (found === undefined) return rest.run(value, parent, state, depth);
    if (found.some(isIssue)) return found;
    return later(async (settle) => {
      const issues = await settle(found);
      return issues.length > 0 || state.stopped ? issues : settle(rest.run(value, parent, state, depth));
    });
  };
  return { run };
}

/** Takes an object, and gives `inner` one of its fields, or without a name the object itself. */
export function field(
  name: string | undefined,
  inner: Node | undefined,
  read?: (owner: object) => unknown,
): Node | undefined {
  if (!inner) return undefined;
  const run: Step = (owner, _parent, state, depth) => {
    const value = name === undefined ? owner : read ? read(owner as object) : readProperty(owner as object, name);
    const found = inner.run(value, owner, state, depth);
    return found && prefix(found, 'field', name);
  };
  return read ? { run } : { run, form: { kind: 'field', name, inner } };
}

export function wrongType(types: TypeSet, value: unknown, run: Run, rule: BoundRule = BUILT_IN_RULE): Item[] {
  run.needsTidying = true;
  return [run.issue(rule, { code: 'INVALID_TYPE', params: { type: rule.options.type ?? typeNames(types) } }, value)];
}

export function tooDeep(run: Run): Item[] {
  run.needsTidying = true;
  return [
    run.issue(BUILT_IN_RULE, { code: 'TOO_DEEP', params: { maxDepth: run.environment.limits.maxDepth } }, undefined),
  ];
}

/** Lets only null and the given types through. `declaredBy` is the `type` rule that words the refusal. */
export function typed(types: TypeSet, inner: Node | undefined, declaredBy: BoundRule | undefined): Node {
  const run: Step = (value, parent, state, depth) =>
    value === null || value === undefined || (typeOf(value) & types) !== 0
      ? inner?.run(value, parent, state, depth)
      : wrongType(types, value, state, declaredBy);
  return { run, form: { kind: 'typed', types, inner } };
}

/** Takes a list or null, and gives `inner` each element. */
export function each(inner: Node | undefined, maxDepth: number): Node | undefined {
  if (!inner) return undefined;
  const run: Step = (value, parent, state, depth) => {
    if (value === null || value === undefined) return undefined;
    if (depth >= maxDepth) return tooDeep(state);
    const list = value as readonly unknown[];
    let outcome: Outcome;
    for (let index = 0; index < list.length; index++) {
      const found = inner.run(list[index], parent, state, depth + 1);
      if (found === undefined) continue;
      outcome = join(outcome, prefix(found, 'key', index));
      if (state.stopped) break;
    }
    return outcome;
  };
  return { run, form: { kind: 'each', maxDepth, inner } };
}
