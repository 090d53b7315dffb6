export class UntranslatablePattern extends Error {
  constructor(
    message: string,
    readonly mend: string,
  ) {
    super(message);
  }
}

export function unsupported(what: string): UntranslatablePattern {
  return new UntranslatablePattern(`has ${what}, which JavaScript cannot express`, 'Rewrite it without that.');
}

/** JavaScript source for one escape: `text` is valid anywhere, `members` inside `[…]`, `assertion` only outside. */
export type PatternPart = { text: string } | { members: string; negated?: boolean } | { assertion: string };

const WORD = '\\p{L}\\p{N}_';
const BLANK = '\\t\\p{Zs}';
const VERTICAL = '\\n-\\r\\x85\\u2028\\u2029';

/** Each class as `[ASCII members, Unicode members]`. PHP uses the latter under the u flag. */
export const POSIX_CLASSES: ReadonlyMap<string, readonly [string, string]> = new Map([
  ['alpha', ['a-zA-Z', '\\p{L}']],
  ['digit', ['0-9', '\\p{Nd}']],
  ['alnum', ['a-zA-Z0-9', '\\p{L}\\p{N}']],
  ['upper', ['A-Z', '\\p{Lu}']],
  ['lower', ['a-z', '\\p{Ll}']],
  ['word', ['\\w', WORD]],
  ['space', ['\\t-\\r ', '\\t-\\r\\x85\\p{Z}']],
  ['blank', ['\\t ', BLANK]],
  ['xdigit', ['0-9a-fA-F', '0-9a-fA-F']],
  ['ascii', ['\\x00-\\x7f', '\\x00-\\x7f']],
  ['cntrl', ['\\x00-\\x1f\\x7f', '\\p{Cc}']],
  ['punct', ['!-\\/:-@\\[-`{-~', '\\p{P}$+<=>\\^`|~']],
  ['graph', ['!-~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}']],
  ['print', [' -~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Zs}']],
]);

const CLASS_LETTERS: Readonly<Record<string, string>> = { d: 'digit', w: 'word', s: 'space', h: 'blank' };
const CHARACTERS: Readonly<Record<string, string>> = {
  a: '\\x07',
  e: '\\x1b',
  f: '\\f',
  n: '\\n',
  r: '\\r',
  t: '\\t',
  E: '',
};
const ASSERTIONS: Readonly<Record<string, string>> = {
  A: '^',
  z: '$',
  Z: '(?=\\n?$)',
  N: '[^\\n]',
  R: `(?:\\r\\n|(?!\\r\\n)[${VERTICAL}])`,
};

export function literal(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
}

function characterOf(code: number, token: string): PatternPart {
  if (!(code <= 0x10ffff)) throw unsupported(token);
  const digits = code.toString(16);
  return { text: code > 0xffff ? `\\u{${digits}}` : `\\u${digits.padStart(4, '0')}` };
}

function propertyOf(letter: string, written: string): PatternPart {
  const name = written.replace('^', '').replace('L&', 'LC');
  const escape = (letter === 'P') === written.startsWith('^') ? '\\p' : '\\P';
  for (const members of [`${escape}{${name}}`, `${escape}{Script_Extensions=${name}}`]) {
    try {
      new RegExp(members, 'u');
      return { members };
    } catch {
      // PCRE names a script without a prefix, so the next spelling may be the right one.
    }
  }
  throw unsupported(`the property ${name}`);
}

function boundaryOf(letter: string): string {
  const [inWord, outside] = [`(?=[${WORD}])`, `(?![${WORD}])`];
  return `(?:(?<=[${WORD}])${letter === 'b' ? outside : inWord}|(?<![${WORD}])${letter === 'b' ? inWord : outside})`;
}

export function escapeOf(token: string, unicode: boolean): PatternPart {
  const letter = token.charAt(1);
  const rest = token.slice(2);
  const argument = rest.replace(/^[{<']|[}>']$/g, '');
  const lower = letter.toLowerCase();
  if (token === '\\') throw new UntranslatablePattern('ends in a backslash', 'Double it.');
  if (!/[a-zA-Z\d]/.test(letter)) return { text: literal(token.slice(1)) };
  if (!unicode && /[dw]/.test(lower)) return { members: token };
  const members = lower === 'v' ? VERTICAL : POSIX_CLASSES.get(CLASS_LETTERS[lower] ?? '')?.[unicode ? 1 : 0];
  if (members !== undefined) return { members, negated: letter !== lower };
  if (letter in CHARACTERS) return { text: CHARACTERS[letter] as string };
  if (letter in ASSERTIONS) return { assertion: ASSERTIONS[letter] as string };
  if (lower === 'b') return { assertion: unicode ? boundaryOf(letter) : token };
  if (lower === 'p') return propertyOf(letter, argument);
  if (letter === 'Q') return { text: literal(rest.replace(/\\E$/, '')) };
  if (letter === 'c') return characterOf(rest.toUpperCase().charCodeAt(0) ^ 64, token);
  if (letter === 'o' || letter === '0') return characterOf(Number(`0o0${argument}`), token);
  if (letter === 'x') {
    const code = Number(`0x0${argument}`);
    if (unicode || code < 0x80) return characterOf(code, token);
    throw new UntranslatablePattern(`matches the single byte ${token}`, 'Add the u flag and name characters.');
  }
  if (/^\\(?:[1-9]|g[1-9]|g\{[1-9]\})$/.test(token)) return { assertion: `(?:\\${token.replace(/\D/g, '')})` };
  if (/[gk]/.test(letter) && /^[a-zA-Z_]\w*$/.test(argument)) return { assertion: `\\k<${argument}>` };
  throw unsupported(token);
}
