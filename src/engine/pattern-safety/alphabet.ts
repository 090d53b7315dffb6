import { visitRegExpAST, type AST } from '@eslint-community/regexpp';
import type { Atom } from './tree';

/** One letter for each kind of character that a pattern tells apart. */
export interface Alphabet {
  readonly letters: readonly string[];
  readonly lettersOf: (atom: Atom) => readonly string[];
}

export const WORD = /\w/;
export const LINE_BREAK = /[\n\r\u2028\u2029]/;

/** Members of the common Unicode categories and scripts. */
const BEYOND_ASCII = 'éÉßжЖαΩאبक中あア한ก٣²\u0301\u00a0\u2028€«—😀';
const LAST_SEARCHED = 0x1ffff;

function firstMember(set: RegExp): string | undefined {
  for (let code = 0x80; code <= LAST_SEARCHED; code++) {
    if (set.test(String.fromCodePoint(code))) return String.fromCodePoint(code);
  }
  return undefined;
}

/** The runtime's own RegExp decides what each atom matches, so case folding and `\p{…}` need no tables. */
export function alphabetOf(pattern: AST.Pattern, flags: string): Alphabet {
  const unicode = /[uv]/.test(flags);
  const candidates = new Set([...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), ...BEYOND_ASCII]);
  const sets = new Map<string, RegExp>();

  function addAtom(atom: Atom): void {
    if (atom.parent.type !== 'Alternative' && atom.parent.type !== 'Quantifier') return;
    // The raw text of a character can mean something else on its own: `{`, or an octal escape.
    const hex = atom.type === 'Character' && atom.value.toString(16).padStart(4, '0');
    const source = hex ? (unicode ? `\\u{${hex}}` : `\\u${hex}`) : atom.raw;
    if (!sets.has(atom.raw)) sets.set(atom.raw, new RegExp(`^${source}$`, flags.replace(/[^isuv]/g, '')));
  }

  visitRegExpAST(pattern, {
    onCharacterEnter(node) {
      const neighbours = [node.value, node.value - 1, node.value + 1].filter((code) => code >= 0 && code <= 0x10ffff);
      for (const code of neighbours) candidates.add(String.fromCodePoint(code));
      addAtom(node);
    },
    onCharacterClassEnter: addAtom,
    onCharacterSetEnter: addAtom,
    onExpressionCharacterClassEnter: addAtom,
  });
  for (const set of sets.values()) {
    const member = [...candidates].find((letter) => set.test(letter)) ?? firstMember(set);
    if (member !== undefined) candidates.add(member);
  }

  const tests = [WORD, LINE_BREAK, ...sets.values()];
  const byKind = new Map<string, string>();
  for (const letter of candidates) {
    const kind = tests.reduce((text, set) => text + Number(set.test(letter)), '');
    if (!byKind.has(kind) && (unicode || letter.length === 1)) byKind.set(kind, letter);
  }
  const letters = [...byKind.values()];
  const members = new Map([...sets].map(([raw, set]) => [raw, letters.filter((letter) => set.test(letter))]));
  return { letters, lettersOf: (atom) => members.get(atom.raw) ?? [] };
}
