import { createCache } from '../core/cache';
import { childrenOf, fixedKey, isName, type Node } from './ast';
import { ExpressionSyntaxError } from './error';
import { parseExpression } from './parser';

export interface ExpressionFacts {
  usesContext: boolean;
  /** The names that the expression reads, such as `value` or `args`. A path from `this` is in `reads` instead. */
  names: string[];
  patterns: { source: string; flags: string }[];
  /** The paths read from `this`, each up to its first computed key. An empty path stands for the whole object. */
  reads: string[][];
}

const known = /* @__PURE__ */ createCache<ExpressionFacts>();

/** Finds what an expression reads. A syntax error gives empty facts, since `checkExpression` reports it. */
export function analyseExpression(source: string): Readonly<ExpressionFacts> {
  return known(source, () => analyse(source));
}

function analyse(source: string): ExpressionFacts {
  const facts: ExpressionFacts = { usesContext: false, names: [], patterns: [], reads: [] };
  const reads = new Map<string, string[]>();

  function visit(node: Node): void {
    const segments = node.kind === 'path' ? node.segments : [];
    const readsSelf = isName(node.kind === 'path' ? node.base : node, 'this');
    if (readsSelf) {
      const keys = [...segments.map(fixedKey), undefined];
      const path = keys.slice(0, keys.indexOf(undefined)) as string[];
      reads.set(JSON.stringify(path), path);
    }
    if (isName(node, 'context')) facts.usesContext = true;
    if (node.kind === 'name' && !facts.names.includes(node.name)) facts.names.push(node.name);
    if (node.kind === 'matches') facts.patterns.push({ source: node.pattern.source, flags: node.pattern.flags });
    (readsSelf ? segments.map((segment) => segment.key) : childrenOf(node)).forEach(visit);
  }

  try {
    visit(parseExpression(source));
  } catch (error) {
    if (!(error instanceof ExpressionSyntaxError)) throw error;
  }
  return { ...facts, reads: [...reads.values()] };
}
