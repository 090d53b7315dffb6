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

const lose = (some: readonly BoundRule[], others: readonly BoundRule[]): boolean =>
  !some.every((rule) => others.some((other) => covers(other, rule)));

/** What becomes of an invalid element that `old` skipped at this level of a list of lists. */
function lossAt(level: number, old: readonly BoundRule[], nextLevels: readonly BoundRule[][]): string {
  if (!lose(old, nextLevels.slice(0, level).flat()))
    return 'An invalid element now takes its whole list with it, where it alone was skipped.';
  if (!lose(old, nextLevels.slice(level + 1).flat()))
    return 'An inner list that breaks a rule on the list as a whole now refuses the call, where it was skipped.';
  return `An invalid element ${nextLevels[level]?.length ? 'may now refuse' : 'now refuses'} the call, where it was skipped.`;
}

/** Each side has the `skipInvalid` rules of a list, of the lists inside it, and so on. */
export function compareSkipping([oldLevels, nextLevels]: Pair<BoundRule[][]>, note: Note): void {
  for (const [level, next] of nextLevels.entries()) {
    const old = oldLevels[level] ?? [];
    if (lose(old, next)) note('breaking', lossAt(level, old, nextLevels), next[0]);
    else if (lose(next, oldLevels.flat()))
      note('safe', 'Invalid elements are skipped where they refused the call.', next[0]);
    else if (lose(next, old)) note('safe', 'Invalid elements are now skipped at this level of the list too.', next[0]);
  }
}
