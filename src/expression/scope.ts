import { Meaning, UNKNOWN_MEANING } from '../core/meaning';
import type { FieldShapes } from '../core/shape';
import { ownEntry } from '../core/value-type';
import { fixedKey, isName, type Node } from './ast';

export interface ExpressionScope {
  /** What is declared about `this`. */
  readonly self: Meaning;
  readonly value: Meaning;
  readonly fieldShapes: FieldShapes;
  /** Named constants. */
  readonly values?: Readonly<Record<string, unknown>>;
  /** Further names, which are given with each evaluation. */
  readonly variables?: readonly string[];
  /** The type information of `variables` where the rule is used, for the start-up checks. */
  readonly variableMeanings?: Readonly<Record<string, Meaning>>;
  /** Whether a path that leads to nothing is neither equal nor unequal to another missing value. */
  readonly isAbsenceUnknown?: boolean;
}

export type Variables = Readonly<Record<string, { readonly value: unknown; readonly meaning: Meaning }>>;

export function namesIn({ variables = [], values = {} }: ExpressionScope): string[] {
  return [...variableNames(variables), ...Object.keys(values)];
}

function variableNames(variables: readonly string[] = []): string[] {
  return ['this', 'value', 'context', ...variables];
}

/** The value of a literal, of a name in `values`, or of a list or hash of those. Undefined for anything else. */
export function constantOf(node: Node, scope: ExpressionScope): unknown {
  if (node.kind === 'literal') return node.value;
  if (node.kind === 'name') {
    const { values = {}, variables } = scope;
    const isConstant = Object.hasOwn(values, node.name) && !variableNames(variables).includes(node.name);
    return isConstant ? (values[node.name] ?? null) : undefined;
  }
  if (node.kind === 'unary' && node.operator === '-') {
    const operand = constantOf(node.operand, scope);
    return typeof operand === 'number' ? -operand : undefined;
  }
  if (node.kind !== 'list' && node.kind !== 'hash') return undefined;
  const items = node.items.map((item) => constantOf(item, scope));
  if (items.includes(undefined)) return undefined;
  return node.kind === 'list' ? items : toHash(node.keys, items);
}

export function toHash(keys: readonly string[], items: readonly unknown[]): object {
  return Object.fromEntries(keys.map((key, index) => [key, items[index]]));
}

/** The type information after reading `key`, which is undefined for a computed key. */
export function meaningAfter(meaning: Meaning, key: unknown): Meaning {
  if (meaning.shape?.kind === 'list') return key === 'length' ? UNKNOWN_MEANING : meaning.element;
  return typeof key === 'string' ? meaning.field(key) : typeof key === 'number' ? meaning.element : UNKNOWN_MEANING;
}

/** What is declared about the data that a node reads. Of two alternatives, the first with a declaration counts. */
export function meaningOf(node: Node, scope: ExpressionScope): Meaning {
  if (node.kind === 'path')
    return node.segments.reduce(
      (outer, segment) => meaningAfter(outer, fixedKey(segment)),
      meaningOf(node.base, scope),
    );
  if (isName(node, 'this')) return scope.self;
  if (isName(node, 'value')) return scope.value;
  if (node.kind === 'name') return ownEntry(scope.variableMeanings, node.name) ?? UNKNOWN_MEANING;
  const meanings = alternativesOf(node)?.map((alternative) => meaningOf(alternative, scope));
  return meanings?.find((meaning) => meaning !== UNKNOWN_MEANING) ?? UNKNOWN_MEANING;
}

/** The two nodes that `??`, `?:` or `? :` chooses between. */
export function alternativesOf(node: Node): readonly [Node, Node] | undefined {
  if (node.kind === 'conditional') return [node.yes, node.no];
  const chooses = node.kind === 'binary' && (node.operator === '??' || node.operator === '?:');
  return chooses ? [node.left, node.right] : undefined;
}
