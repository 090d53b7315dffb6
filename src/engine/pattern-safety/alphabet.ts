import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import { createCache } from '../../core/cache';
import type { Atom } from './tree';

/** One letter for each kind of character that a pattern tells apart. */
export interface Alphabet {
  readonly letters: readonly string[];
  readonly lettersOf: (atom: Atom) => readonly string[];
}

export const WORD = /\w/;
export const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** Members of the common Unicode categories and scripts. */
const BEYOND_ASCII = 'éÉßжЖαΩאبक中あア한ก٣²\u0301\u00a0\u2028€«—';
const BEYOND_PLANE = ['😀'];
const ASCII = 128;
const COMMON = /* @__PURE__ */ commonLetters();
const LAST_SEARCHED = 0x1ffff;

function commonLetters(): string[] {
  return [...Array.from({ length: ASCII }, (_, code) => String.fromCharCode(code)), ...Array.from(BEYOND_ASCII)];
}

function firstMember(set: RegExp): string | undefined {
  for (let code = ASCII; code <= LAST_SEARCHED; code++) {
    if (set.test(String.fromCodePoint(code))) return String.fromCodePoint(code);
  }
  return undefined;
}

/** The characters that one atom matches. */
interface CharacterSet {
  readonly regExp: RegExp;
  /** Whether the set contains each letter of `COMMON`, by index. */
  readonly hasCommon: readonly boolean[];
}

/**
 * Cached, because patterns share the same few atoms, and testing one against every common letter is most of the work.
 */
const knownSets = /* @__PURE__ */ createCache<CharacterSet>();

/** The runtime's own RegExp decides what each atom matches, so case folding and `\p{…}` need no tables. */
function setOf(source: string, flags: string): CharacterSet {
  return knownSets(`${flags}/${source}`, () => {
    const regExp = new RegExp(`^${source}$`, flags);
    return { regExp, hasCommon: COMMON.map((letter) => regExp.test(letter)) };
  });
}

/** One letter from each equivalence class. Two letters are equivalent if no set tells them apart. */
function firstOfEachKind(candidates: readonly string[], sets: readonly CharacterSet[]): string[] {
  const kinds = new Array<number>(candidates.length).fill(0);
  for (const { regExp, hasCommon } of sets) {
    const renumbered: (number | undefined)[] = [];
    let count = 0;
    for (let index = 0; index < candidates.length; index++) {
      const isMember = hasCommon[index] ?? regExp.test(candidates[index] as string);
      kinds[index] = renumbered[2 * (kinds[index] as number) + Number(isMember)] ??= count++;
    }
  }
  let next = 0;
  return candidates.filter((_letter, index) => kinds[index] === next && ++next);
}

export function alphabetOf(pattern: AST.Pattern | AST.Quantifier, flags: string): Alphabet {
  const unicode = /[uv]/.test(flags);
  const atomFlags = flags.replace(/[^isuv]/g, '');
  const rare = new Set<string>();
  const sets = new Map<string, CharacterSet>();

  function addAtom(atom: Atom): void {
    if (atom.parent.type !== 'Alternative' && atom.parent.type !== 'Quantifier') return;
    // The raw text of a character can mean something else on its own: `{`, or an octal escape.
    const hex = atom.type === 'Character' && atom.value.toString(16).padStart(4, '0');
    const source = hex ? (unicode ? `\\u{${hex}}` : `\\u${hex}`) : atom.raw;
    if (!sets.has(atom.raw)) sets.set(atom.raw, setOf(source, atomFlags));
  }

  visitRegExpAST(pattern, {
    onCharacterEnter(node) {
      for (const code of [node.value, node.value - 1, node.value + 1])
        if (code >= ASCII && code <= 0x10ffff) rare.add(String.fromCodePoint(code));
      addAtom(node);
    },
    onCharacterClassEnter: addAtom,
    onCharacterSetEnter: addAtom,
    onExpressionCharacterClassEnter: addAtom,
  });
  for (const { regExp, hasCommon } of sets.values()) {
    if (hasCommon.includes(true)) continue;
    const member = [...rare].find((letter) => regExp.test(letter)) ?? firstMember(regExp);
    if (member !== undefined) rare.add(member);
  }

  const candidates = COMMON.concat([...rare, ...BEYOND_PLANE].filter((letter) => unicode || letter.length === 1));
  const letters = firstOfEachKind(candidates, [setOf(WORD.source, ''), setOf(LINE_BREAK.source, ''), ...sets.values()]);
  return { letters, lettersOf: lettersByAtom(sets, letters) };
}

function lettersByAtom(sets: ReadonlyMap<string, CharacterSet>, letters: readonly string[]): Alphabet['lettersOf'] {
  const members = new Map<string, readonly string[]>();
  return ({ raw }) => {
    let found = members.get(raw);
    if (!found) members.set(raw, (found = letters.filter((letter) => sets.get(raw)?.regExp.test(letter))));
    return found;
  };
}
