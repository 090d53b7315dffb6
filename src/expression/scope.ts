import type { FieldShapes, Shape } from '../core/shape';
import { fixedKey, isName, type Node, type Step } from './ast';

export interface ExpressionScope {
  /** The shape of `this`. Undefined outside a schema. */
  readonly self: Shape | undefined;
  readonly value: Shape | undefined;
  readonly fieldShapes: FieldShapes;
  /** Named constants. */
  readonly values?: Readonly<Record<string, unknown>>;
  /** Further names, of unknown shape, which are read from `extra`. */
  readonly variables?: readonly string[];
}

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

export function shapeAfter(shape: Shape | undefined, step: Step, scope: ExpressionScope): Shape | undefined {
  const key = fixedKey(step);
  if (shape?.kind === 'list') return key === 'length' ? undefined : shape.of;
  return shape?.kind === 'object' && key !== undefined ? scope.fieldShapes(shape.name)?.get(key) : undefined;
}

/** What the schema says about the data that a node reads. Of two alternatives, the first with a shape counts. */
export function shapeOf(node: Node, scope: ExpressionScope): Shape | undefined {
  if (node.kind === 'path') {
    return node.steps.reduce((shape, step) => shapeAfter(shape, step, scope), shapeOf(node.base, scope));
  }
  if (isName(node, 'this')) return scope.self;
  if (isName(node, 'value')) return scope.value;
  const alternatives = alternativesOf(node);
  return alternatives && (shapeOf(alternatives[0], scope) ?? shapeOf(alternatives[1], scope));
}

/** The two nodes that `??`, `?:` or `? :` chooses between. */
export function alternativesOf(node: Node): readonly [Node, Node] | undefined {
  if (node.kind === 'conditional') return [node.yes, node.no];
  const chooses = node.kind === 'binary' && (node.operator === '??' || node.operator === '?:');
  return chooses ? [node.left, node.right] : undefined;
}
