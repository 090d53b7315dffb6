import type { AST } from '@eslint-community/regexpp';
import type { Alphabet } from './alphabet';
import { lastToFirst, runsBackward } from './tree';

export interface Edge {
  readonly letters: readonly string[];
  readonly target: State;
}

export interface State {
  readonly id: number;
  /** The epsilon transitions: the states that follow without reading a letter. */
  readonly skips: State[];
  readonly edge?: Edge;
}

/** More optional repeats than this become a loop. */
const FEW_REPEATS = 3;
/** Past this size, repeats are no longer written out. */
const MAX_STATES = 2000;

/**
 * Builds the automaton of a loop, and returns the state between two iterations. It may accept more than the loop does:
 * assertions and back-references are left out, and high upper bounds are dropped.
 */
export function automatonOf(loop: AST.Quantifier, alphabet: Alphabet): State {
  const backward = runsBackward(loop);
  let size = 0;
  const state = (skips: State[], edge?: Edge): State => ({ id: size++, skips, edge });

  function repeat(element: AST.Element, exits: State[]): State {
    const head = state(exits);
    head.skips.push(build(element, head));
    return head;
  }

  function buildQuantifier({ element, min, max }: AST.Quantifier, next: State): State {
    let start = next;
    let required = min;
    if (max === min || (max - min <= FEW_REPEATS && size < MAX_STATES)) {
      for (let count = min; count < max; count++) start = state([build(element, start), next]);
    } else {
      const head = repeat(element, [next]);
      // Entering at the body makes the first round a required one.
      start = min > 0 ? (head.skips.at(-1) ?? head) : head;
      required--;
    }
    for (; required > 0 && size < MAX_STATES; required--) start = state([build(element, start)]);
    return required > 0 && start === next ? build(element, next) : start;
  }

  function build(node: AST.Element, next: State): State {
    switch (node.type) {
      case 'Assertion':
      case 'Backreference':
        return next;
      case 'Quantifier':
        return buildQuantifier(node, next);
      case 'Group':
      case 'CapturingGroup':
        return state(
          node.alternatives.map((alternative) =>
            lastToFirst(alternative, backward).reduce((after, element) => build(element, after), next),
          ),
        );
      default:
        return state([], { letters: alphabet.lettersOf(node), target: next });
    }
  }

  return repeat(loop.element, []);
}
