import { RegExpParser, visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { alphabetOf } from './alphabet';
import { ambiguousWords } from './ambiguity';
import { exhaustsMatcher } from './matcher';
import { withoutSeparatedGroups } from './separated';
import { runsBackward } from './tree';

/** Only a repeated group can match one text in exponentially many ways. */
const MAY_REPEAT_GROUP = /\)[*+{]/;
/** A group with fewer repeats is polynomial in any useful sense. */
const MANY_REPEATS = 10;
/** Each copy of an ambiguous word at least doubles the work. */
const COPIES = 32;

let parser: RegExpParser | undefined;

/**
 * Parses a pattern that may backtrack exponentially. Undefined if it is invalid, or if its text shows it to be safe.
 */
function parseIfSuspect(source: string, flags: string): AST.Pattern | undefined {
  const mode = { unicode: flags.includes('u'), unicodeSets: flags.includes('v') };
  try {
    if (!MAY_REPEAT_GROUP.test(source) || !MAY_REPEAT_GROUP.test(withoutSeparatedGroups(source, flags)))
      return undefined;
    return (parser ??= new RegExpParser()).parsePattern(source, 0, source.length, mode);
  } catch {
    return undefined;
  }
}

function loopsIn(pattern: AST.Pattern): AST.Quantifier[] {
  const loops: AST.Quantifier[] = [];
  visitRegExpAST(pattern, {
    onQuantifierEnter(node) {
      if (node.max >= MANY_REPEATS && 'alternatives' in node.element) loops.push(node);
    },
  });
  return loops;
}

/**
 * Whether a short text can make a loop of the pattern backtrack exponentially. An automaton proposes such texts and a
 * matcher that counts its steps confirms them, because an ambiguous loop is harmless if an assertion settles the choice
 * or nothing after it can fail. What comes before the loop is taken to match. An invalid pattern gives false.
 */
export function backtracksExponentially(source: string, flags: string): boolean {
  const pattern = parseIfSuspect(source, flags);
  if (!pattern) return false;
  // Nearly every loop is unambiguous, and the small alphabet of its own atoms is enough to show that.
  const suspects = loopsIn(pattern).filter((loop) => ambiguousWords(loop, alphabetOf(loop, flags)).length > 0);
  if (suspects.length === 0) return false;

  const alphabet = alphabetOf(pattern, flags);
  // A doubled letter ends a match where a single one is a valid separator.
  const endings = [[], ...alphabet.letters.flatMap((letter) => [[letter], [letter, letter]])];
  return suspects.some((loop) =>
    ambiguousWords(loop, alphabet).some((word) => {
      const run = Array.from({ length: COPIES }, () => word).flat();
      return endings.some((ending) => {
        const text = [...run, ...ending];
        return exhaustsMatcher(loop, runsBackward(loop) ? text.reverse() : text, alphabet, flags.includes('m'));
      });
    }),
  );
}
