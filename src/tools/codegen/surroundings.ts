// What a rule's expression reads around its own object, through `parent` and `args`.
import type { BoundRule } from '../../core/definition';
import type { Path } from '../../core/path';
import { optionsOfType } from '../../core/rule';
import { SURROUNDINGS } from '../../engine/plan/condition';
import { childrenOf, fixedKey, type Node } from '../../expression/ast';
import { parseExpression } from '../../expression/parser';

export interface Surrounding {
  readonly name: string;
  /** Up to its first computed key. */
  readonly path: Path;
}

function readsIn(node: Node): Surrounding[] {
  if (node.kind === 'name') return [{ name: node.name, path: [] }];
  if (node.kind !== 'path' || node.base.kind !== 'name') return childrenOf(node).flatMap(readsIn);
  const keys = [...node.segments.map(fixedKey), undefined];
  const path = keys.slice(0, keys.indexOf(undefined)) as string[];
  return [{ name: node.base.name, path }, ...node.segments.flatMap(({ key }) => readsIn(key))];
}

export function surroundingsOf(rule: BoundRule): Surrounding[] {
  const values = (rule.options.values ?? {}) as object;
  return (optionsOfType(rule, 'expression') as string[])
    .flatMap((source) => readsIn(parseExpression(source)))
    .filter(({ name }) => SURROUNDINGS.includes(name) && !Object.hasOwn(values, name));
}
