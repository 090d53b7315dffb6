import { createCache } from '../core/cache';
import { ownEntry } from '../core/value-type';
import { PRECEDENCE, type BinaryOperator, type Node, type PathSegment } from './ast';
import { refuse } from './error';
import { tokenise, type Token } from './lexer';

/** Bounds the height of the tree, and so the recursion of everything that walks it. */
const MAX_OPERATORS = 500;
const NOT_PRECEDENCE = 50;
const SIGN_PRECEDENCE = 500;
const SYNONYMS = { '||': 'or', '&&': 'and', '===': '==', '!==': '!=', '!': 'not' };
/** Symfony's bitwise operators, which also get used between conditions, and the logical one for each. */
const LOGICAL_FOR_BITWISE = { '&': 'and', '|': 'or', '^': 'xor' };
const KEYWORDS = { true: true, false: false, null: null, TRUE: true, FALSE: false, NULL: null };

function readPattern(node: Node): RegExp {
  if (node.kind !== 'literal' || typeof node.value !== 'string') {
    refuse(node.column, 'The pattern is not a string literal', 'Write it in quotes.');
  }
  const [, , source = node.value, flags = ''] = /^([/#~])(.*)\1([a-z]*)$/is.exec(node.value) ?? [];
  // `g` and `y` would carry a position from one value to the next.
  if (/[^imsu]/.test(flags)) refuse(node.column, `Invalid pattern flags "${flags}"`, 'Use i, m, s or u.');
  try {
    return new RegExp(source, flags);
  } catch (error) {
    refuse(node.column, (error as Error).message, 'Correct the pattern.');
  }
}

const trees = /* @__PURE__ */ createCache<Node>();

/** Cached, because start-up checks, analyses and compiles each expression, and none of those changes the tree. */
export function parseExpression(source: string): Node {
  return trees(source, () => parse(source));
}

function parse(source: string): Node {
  const tokens = tokenise(source);
  const end: Token = { text: '', column: source.length + 1 };
  let position = 0;
  let operators = 0;

  const peek = (ahead = 0): Token => tokens[position + ahead] ?? end;
  const spelling = ({ text }: Token): string => ownEntry(SYNONYMS, text) ?? text;

  function unexpected(wanted: string): never {
    const { text, column } = peek();
    const logical = ownEntry(LOGICAL_FOR_BITWISE, text);
    if (logical)
      refuse(
        column,
        `The bitwise "${text}" is not supported`,
        `Join conditions with "${logical}". Test bits in a callback.`,
      );
    refuse(column, `Unexpected ${text ? `"${text}"` : 'end'}`, `Expected ${wanted}.`);
  }

  function skip(text: string): boolean {
    const found = peek().text === text;
    if (found) position++;
    return found;
  }

  function close(text: string): void {
    if (!skip(text)) unexpected(`"${text}"`);
  }

  /** Skips a token that adds a level to the tree. */
  function open(text: string): boolean {
    if (spelling(peek()) !== text) return false;
    if (++operators > MAX_OPERATORS) refuse(peek().column, `Over ${MAX_OPERATORS} operators and brackets`, 'Split it.');
    position++;
    return true;
  }

  function separated(closer: string, item: () => Node): Node[] {
    const items: Node[] = [];
    while (!skip(closer)) {
      items.push(item());
      if (!skip(',') && peek().text !== closer) unexpected(`"," or "${closer}"`);
    }
    return items;
  }

  function enclosed(closer: string): Node {
    const node = expression();
    close(closer);
    return node;
  }

  function hash(column: number): Node {
    const keys: string[] = [];
    const items = separated('}', () => {
      const { text, literal, isWord } = peek();
      if (!isWord && literal === undefined) unexpected('a key');
      position++;
      keys.push(String(literal ?? text));
      close(':');
      return expression();
    });
    return { kind: 'hash', keys, items, column };
  }

  function primary(): Node {
    const { text, column, literal, isWord } = peek();
    if (open('(')) return enclosed(')');
    if (open('[')) return { kind: 'list', items: separated(']', expression), column };
    if (open('{')) return hash(column);
    if (!isWord && literal === undefined) unexpected('a value');
    position++;
    const value = literal ?? ownEntry(KEYWORDS, text);
    if (value !== undefined) return { kind: 'literal', value, column };
    if (text === 'length' && open('(')) return { kind: 'unary', operator: text, operand: enclosed(')'), column };
    return { kind: 'name', name: text, column };
  }

  function segment(): PathSegment | undefined {
    const optional = skip('?.');
    if (open('[')) return { key: enclosed(']'), optional };
    if (!optional && !skip('.')) return undefined;
    const { text, column, isWord } = peek();
    if (!isWord) unexpected('a name');
    position++;
    return { key: { kind: 'literal', value: text, column }, optional };
  }

  function path(): Node {
    const start = primary();
    const segments = start.kind === 'path' ? [...start.segments] : [];
    for (let next; (next = segment());) segments.push(next);
    if (peek().text === '(')
      refuse(peek().column, 'Only length() can be called', 'Read a property, or use a callback.');
    if (segments.length === 0) return start;
    return { kind: 'path', base: start.kind === 'path' ? start.base : start, segments, column: start.column };
  }

  function unary(): Node {
    const { column } = peek();
    const operator = (['not', '-', '+'] as const).find(open);
    if (!operator) return path();
    return { kind: 'unary', operator, operand: binary(operator === 'not' ? NOT_PRECEDENCE : SIGN_PRECEDENCE), column };
  }

  function binary(lowest: number): Node {
    let left = unary();
    for (;;) {
      const { column } = peek();
      const first = spelling(peek());
      const pair = `${peek().text} ${peek(1).text}`;
      const operator = (pair in PRECEDENCE ? pair : first) as keyof typeof PRECEDENCE;
      const precedence = ownEntry<number>(PRECEDENCE, operator) ?? -1;
      if (precedence < lowest) return left;
      open(first);
      if (operator === pair) position++;
      const right = binary(operator === '**' ? precedence : precedence + 1);
      left =
        operator === 'matches'
          ? { kind: operator, operand: left, pattern: readPattern(right), column }
          : { kind: 'binary', operator, left, right, column };
    }
  }

  function expression(): Node {
    const left = binary(0);
    const { column } = peek();
    const fallback = (operator: BinaryOperator): Node => ({
      kind: 'binary',
      operator,
      left,
      right: expression(),
      column,
    });
    if (open('??')) return fallback('??');
    if (!open('?')) return left;
    if (skip(':')) return fallback('?:');
    const yes = expression();
    const no: Node = skip(':') ? expression() : { kind: 'literal', value: null, column };
    return { kind: 'conditional', test: left, yes, no, column };
  }

  const root = expression();
  if (peek() !== end) unexpected('an operator');
  return root;
}
