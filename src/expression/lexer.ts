import { lazyPattern } from '../core/lazy-pattern';
import { ownEntry } from '../core/value-type';
import { refuse } from './error';

export interface Token {
  /** As written, quotes included. Empty at the end of the source. */
  readonly text: string;
  readonly column: number;
  /** The value of a number or a string. */
  readonly literal?: string | number | bigint;
  readonly isWord?: boolean;
}

/** Captures a number, a string or a word. Any other character is a token too, which the parser refuses. */
const tokenPattern = /* @__PURE__ */ lazyPattern(
  '(\\.?\\d(?:_?\\d)*(?:\\.\\d(?:_?\\d)*)?(?:[eE][+-]?\\d+)?)|(\'(?:[^\'\\\\]|\\\\.)*\'|"(?:[^"\\\\]|\\\\.)*")|([\\p{L}_][\\p{L}\\d_]*)|[=!]==?|[<>]=|&&|\\|\\||\\*\\*|\\.\\.|\\?\\?|\\?\\.(?!\\d)|\\S',
  'gsu',
);

const ESCAPES = { n: '\n', r: '\r', t: '\t', '\\': '\\', "'": "'", '"': '"' };

/** An unknown escape keeps its backslash, so that `'/\d/'` means what it looks like. */
function readString(text: string): string {
  return text
    .slice(1, -1)
    .replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (escape, hex: string | undefined, letter: string) =>
      hex ? String.fromCharCode(parseInt(hex, 16)) : (ownEntry(ESCAPES, letter) ?? escape),
    );
}

function readNumber(text: string, column: number): number | bigint {
  const digits = text.replaceAll('_', '');
  const number = Number(digits);
  if (Number.isNaN(number)) refuse(column, `Malformed number ${text}`, 'Use one decimal point.');
  return /^\d+$/.test(digits) && !Number.isSafeInteger(number) ? BigInt(digits) : number;
}

export function tokenise(source: string): Token[] {
  return Array.from(source.matchAll(tokenPattern()), ({ 0: text, 1: number, 2: string, 3: word, index }) => {
    const column = index + 1;
    if (text === "'" || text === '"') refuse(column, 'Unclosed string', `End it with ${text}.`);
    const literal = number ? readNumber(number, column) : string && readString(string);
    return { text, column, literal, isWord: !!word };
  });
}
