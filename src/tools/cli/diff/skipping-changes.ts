import type { BoundRule } from '../../../core/definition';
import type { Node } from '../../../expression/ast';
import { parseExpression } from '../../../expression/parser';
import type { Note, Pair } from './change';

const textOf = (node: Node): string =>
  JSON.stringify(node, (key, value: unknown) => (key === 'column' ? undefined : value));

function operandsOf(node: Node, operator: 'and' | 'or'): Node[] | undefined {
  return node.kind === 'binary' && node.operator === operator ? [node.left, node.right] : undefined;
}

/** Whether `wider` holds whenever `node` does, as far as their `and` and `or` tell. */
function entails(node: Node, wider: Node): boolean {
  return (
    textOf(node) === textOf(wider) ||
    (operandsOf(node, 'or')?.every((one) => entails(one, wider)) ??
      operandsOf(wider, 'and')?.every((one) => entails(node, one)) ??
      [
        operandsOf(node, 'and')?.some((one) => entails(one, wider)),
        operandsOf(wider, 'or')?.some((one) => entails(node, one)),
      ].includes(true))
  );
}

function covers({ options: { if: wider } }: BoundRule, { options: { if: condition } }: BoundRule): boolean {
  if (!wider || !condition) return !wider;
  if (typeof wider !== 'string' || typeof condition !== 'string') return Object.is(wider, condition);
  return entails(parseExpression(condition), parseExpression(wider));
}

/** Each side has the `skipInvalid` rules of a list, of the lists inside it, and so on. */
export function compareSkipping([oldLevels, nextLevels]: Pair<BoundRule[][]>, note: Note): void {
  for (const [level, next] of nextLevels.entries()) {
    const old = oldLevels[level] ?? [];
    const lose = (some: BoundRule[], others: BoundRule[]): boolean =>
      !some.every((rule) => others.some((other) => covers(other, rule)));
    if (lose(old, next))
      note(
        'breaking',
        `An invalid element ${next.length > 0 ? 'may now refuse' : 'now refuses'} the call, where it was skipped.`,
        next[0],
      );
    else if (lose(next, old)) note('safe', 'Invalid elements are skipped where they refused the call.', next[0]);
  }
}
