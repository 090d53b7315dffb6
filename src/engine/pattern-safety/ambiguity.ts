import type { AST } from '@eslint-community/regexpp';
import type { Alphabet } from './alphabet';
import { automatonOf, type Edge, type State } from './automaton';

interface Reach {
  /** An edge that is reachable by two paths is listed twice. */
  readonly edges: readonly Edge[];
  readonly endsRound: boolean;
}

/** Two runs of the automaton over the same word. */
interface Pair {
  readonly one: State;
  readonly other: State;
  readonly parted: boolean;
  readonly word: readonly string[];
}

/** The automaton accepts more than the loop does, so the shortest word alone may be one that the loop rejects. */
const WORDS_PER_PAIR = 2;
const MAX_WORDS = 12;
/** Keeps start-up quick for any pattern. An ambiguity that takes more comparisons to find is not reported. */
const MAX_COMPARISONS = 3_000_000;

function reachOf(start: State, head: State): Reach {
  const edges: Edge[] = [];
  const visits = new Map<State, number>();
  const pending = [start];
  for (const state of pending) {
    const count = visits.get(state) ?? 0;
    if (count === 2) continue;
    visits.set(state, count + 1);
    if (state.edge) edges.push(state.edge);
    pending.push(...state.skips);
  }
  return { edges, endsRound: visits.has(head) };
}

/** The shortest words that whole rounds of a loop may match in two ways: a search of its automaton paired with itself. */
export function ambiguousWords(loop: AST.Quantifier, alphabet: Alphabet): (readonly string[])[] {
  const head = automatonOf(loop, alphabet);
  const reaches: Reach[] = [];
  const reach = (state: State): Reach => (reaches[state.id] ??= reachOf(state, head));
  const words = new Map<string, readonly string[]>();
  const seen = new Map<string, string[]>();
  const pairs: Pair[] = [{ one: head, other: head, parted: false, word: [] }];
  let comparisons = 0;

  function advance(pair: Pair, first: Edge, second: Edge, parted: boolean): void {
    const letter = first.letters.find((candidate) => second.letters.includes(candidate));
    if (letter === undefined) return;
    const [one, other] = [first.target, second.target];
    const word = [...pair.word, letter];
    const text = word.join('');
    if (parted && reach(one).endsRound && reach(other).endsRound) words.set(text, word);
    const key = `${Math.min(one.id, other.id)} ${Math.max(one.id, other.id)} ${parted}`;
    const texts = seen.get(key) ?? [];
    if (texts.length === WORDS_PER_PAIR || texts.includes(text)) return;
    seen.set(key, [...texts, text]);
    pairs.push({ one, other, parted, word });
  }

  for (const pair of pairs) {
    const { edges } = reach(pair.other);
    for (const [index, first] of reach(pair.one).edges.entries()) {
      edges.forEach((second, otherIndex) => advance(pair, first, second, pair.parted || index !== otherIndex));
      comparisons += edges.length;
      if (words.size >= MAX_WORDS || comparisons > MAX_COMPARISONS) return [...words.values()];
    }
  }
  return [...words.values()];
}
