import type { AST } from '@eslint-community/regexpp';
import { LINE_BREAK, WORD, type Alphabet } from './alphabet';
import { lastToFirst, runsBackward } from './tree';

/** What is left to match. For a quantifier, `rounds` counts finished iterations and `from` is where the last began. */
interface Task {
  readonly node: AST.Element;
  readonly next: Task | undefined;
  readonly rounds?: number;
  readonly from?: number;
}

type Choice = readonly [task: Task | undefined, position: number];

const MAX_STEPS = 1_000_000;

function chain(elements: readonly AST.Element[], end: Task | undefined): Task | undefined {
  return elements.reduce<Task | undefined>((next, node) => ({ node, next }), end);
}

/** What must match after a node, up to the end of the pattern or of the lookaround that holds it. */
function tasksAfter(node: AST.Element, backward: boolean): Task | undefined {
  const { parent } = node;
  if (parent.type === 'Quantifier') return { node: parent, next: tasksAfter(parent, backward), rounds: 1 };
  if (parent.type !== 'Alternative') return undefined;
  const elements = lastToFirst(parent, backward);
  const group = parent.parent;
  const end = group.type === 'Pattern' || group.type === 'Assertion' ? undefined : tasksAfter(group, backward);
  return chain(elements.slice(0, elements.indexOf(node)), end);
}

/** Backtracks through the text as JavaScript does, from the loop on, and tells whether it ran out of steps. */
export function exhaustsMatcher(
  loop: AST.Quantifier,
  text: readonly string[],
  alphabet: Alphabet,
  multiline: boolean,
): boolean {
  let steps = 0;

  function holds(node: AST.Assertion, position: number): boolean {
    if (node.kind === 'word') {
      return (WORD.test(text[position - 1] ?? '') !== WORD.test(text[position] ?? '')) !== node.negate;
    }
    if ('alternatives' in node) {
      const backward = node.kind === 'lookbehind';
      return matches(branches(node, undefined, position, backward), backward) !== node.negate;
    }
    const beside = text[node.kind === 'start' ? position - 1 : position];
    return beside === undefined || (multiline && LINE_BREAK.test(beside));
  }

  function branches(
    { alternatives }: { alternatives: readonly AST.Alternative[] },
    next: Task | undefined,
    position: number,
    backward: boolean,
  ): Choice[] {
    return alternatives.map((alternative) => [chain(lastToFirst(alternative, backward), next), position]);
  }

  /** The possible next steps, in the order in which JavaScript tries them. */
  function choicesOf({ node, next, rounds = 0, from }: Task, position: number, backward: boolean): Choice[] {
    switch (node.type) {
      case 'Assertion':
        return holds(node, position) ? [[next, position]] : [];
      case 'Backreference':
        // A back-reference counts as failing: captures are not tracked, and an attacker can usually make it fail.
        return [];
      case 'Group':
      case 'CapturingGroup':
        return branches(node, next, position, backward);
      case 'Quantifier': {
        if (from === position && rounds > node.min) return [];
        const stop: Choice = [next, position];
        if (rounds >= node.max) return [stop];
        const again: Choice = [
          { node: node.element, next: { node, next, rounds: rounds + 1, from: position } },
          position,
        ];
        return rounds < node.min ? [again] : node.greedy ? [again, stop] : [stop, again];
      }
      default: {
        const found = alphabet.lettersOf(node).includes(text[backward ? position - 1 : position] ?? '');
        return found ? [[next, position + (backward ? -1 : 1)]] : [];
      }
    }
  }

  function matches(choices: Choice[], backward: boolean): boolean {
    const stack = choices.reverse();
    for (let choice; (choice = stack.pop()) && ++steps <= MAX_STEPS;) {
      const [task, position] = choice;
      if (!task) return true;
      stack.push(...choicesOf(task, position, backward).reverse());
    }
    return false;
  }

  const backward = runsBackward(loop);
  matches([[{ node: loop, next: tasksAfter(loop, backward) }, backward ? text.length : 0]], backward);
  return steps > MAX_STEPS;
}
