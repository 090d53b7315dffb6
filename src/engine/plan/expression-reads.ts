// The input that a rule's expression reads besides its own value.
import type { BoundRule } from '../../core/definition';
import type { Path } from '../../core/path';
import { optionsOfType } from '../../core/rule';
import { childrenOf, fixedKey, type Node } from '../../expression/ast';
import { parseExpression } from '../../expression/parser';
import { SURROUNDINGS } from './condition';

export interface ExpressionRead {
  /** The variable at which the path starts, such as `parent`. */
  readonly name: string;
  /** The path up to its first computed key. */
  readonly path: Path;
}

function readsIn(node: Node): ExpressionRead[] {
  if (node.kind === 'name') return [{ name: node.name, path: [] }];
  if (node.kind !== 'path' || node.base.kind !== 'name') return childrenOf(node).flatMap(readsIn);
  const keys = [...node.segments.map(fixedKey), undefined];
  const path = keys.slice(0, keys.indexOf(undefined)) as string[];
  return [{ name: node.base.name, path }, ...node.segments.flatMap(({ key }) => readsIn(key))];
}

/** A key of `values` hides the variable of its name, unless that is `this` or `value`. */
export function expressionReadsOf(rule: BoundRule): ExpressionRead[] {
  const values = (rule.options.values ?? {}) as object;
  return optionsOfType(rule, 'expression')
    .flatMap((source) => (typeof source === 'string' ? readsIn(parseExpression(source)) : []))
    .filter(({ name }) => name === 'this' || name === 'value' || !Object.hasOwn(values, name));
}

/** What the rule reads through `parent` and `args`. */
export function surroundingsOf(rule: BoundRule): ExpressionRead[] {
  return expressionReadsOf(rule).filter(({ name }) => SURROUNDINGS.includes(name));
}

/** What the rule may read again for each element of a list. For a rule on the elements themselves, that includes `this`. */
export function sharedReadsOf(rule: BoundRule, isOnElements: boolean): ExpressionRead[] {
  return [
    ...surroundingsOf(rule),
    ...(isOnElements ? expressionReadsOf(rule).filter(({ name }) => name === 'this') : []),
  ];
}
