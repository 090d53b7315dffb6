import {
  escapeOf,
  literal,
  POSIX_CLASSES,
  UntranslatablePattern,
  unsupported,
  type PatternPart,
} from './pattern-escapes';

export { UntranslatablePattern };

const CLOSERS: Readonly<Record<string, string>> = { '(': ')', '[': ']', '{': '}', '<': '>' };
/** The accepted PCRE flags. D is how `$` always works here, and S, X and U do not change whether a text matches. */
const FLAGS = 'imsxuADSUX';

const ESCAPE = String.raw`\\(?:Q[^]*?(?:\\E|$)|[xopPgk]\{[^}]*\}|k<\w+>|k'\w+'|[pPc].|x[\da-fA-F]{0,2}|0[0-7]{0,2}|g?\d+|[^])`;
const IN_CLASS = String.raw`${ESCAPE}|\[:\^?\w+:\]`;
const CLASS_TOKEN = new RegExp(`${IN_CLASS}|[^]`, 'guy');
const GROUP = String.raw`\(\?#[^)]*\)|\(\?P=\w+\)|\(\?(?:[:=!]|<[=!]|P?<\w+>|'\w+')|\([?*][^]?`;
const TOKEN = new RegExp(String.raw`${ESCAPE}|\[\^?\]?|${GROUP}|(?:[*+?]|\{\d+(?:,\d*)?\})[+?]?|[^]`, 'uy');

function undelimit(written: string): { body: string; flags: string } {
  const text = written.trim();
  const opener = text.charAt(0);
  const end = text.lastIndexOf(CLOSERS[opener] ?? opener);
  if (/[a-zA-Z\d\\]/.test(opener) || end < 1 || !/^[a-zA-Z]*$/.test(text.slice(end + 1)))
    throw new UntranslatablePattern('has no delimiters', 'Write it like /^[a-z]+$/i.');
  const [leading = '', inline = ''] = /^\(\?([imsxU]+)\)/.exec(text.slice(1)) ?? [];
  const flags = text.slice(end + 1) + inline;
  const stray = [...flags].find((flag) => !FLAGS.includes(flag));
  if (stray) throw new UntranslatablePattern(`has the flag ${stray}, which is not supported`, 'Remove it.');
  return { body: text.slice(1 + leading.length, end), flags };
}

function memberOf(token: string, unicode: boolean): PatternPart {
  if (token === '\\b') return { text: '\\x08' };
  if (token.startsWith('\\')) return escapeOf(token, unicode);
  if (!token.startsWith('[:')) return { text: token === '-' ? token : literal(token) };
  const members = POSIX_CLASSES.get(token.slice(2, -2))?.[unicode ? 1 : 0];
  if (members === undefined) throw unsupported(token);
  return { members };
}

function classOf(tokens: readonly string[], negated: boolean, unicode: boolean): string {
  const pieces = tokens.map((token) => memberOf(token, unicode));
  const isSet = (index: number): boolean => 'members' in (pieces[index] ?? {});
  const excluded: string[] = [];
  const listed = pieces.map((piece, index) => {
    if ('assertion' in piece) throw unsupported(`${tokens[index]} in a class`);
    if ('members' in piece && piece.negated) excluded.push(`(?=[${piece.members}])`);
    if ('members' in piece) return piece.negated ? '' : piece.members;
    const isHyphen = piece.text === '-' && (tokens[index] !== '-' || isSet(index - 1) || isSet(index + 1));
    return isHyphen ? '\\-' : tokens[index]?.startsWith('\\Q') ? piece.text.replaceAll('-', '\\-') : piece.text;
  });
  if (excluded.length === 0) return `[${negated ? '^' : ''}${listed.join('')}]`;
  // A class cannot hold a negated one, as in [^\W\d], so lookaheads say which characters are outside it.
  const outside = `${excluded.join('')}(?![${listed.join('')}])`;
  return `(?:${negated ? outside : `(?!${outside})`}[^])`;
}

function groupOf(token: string): string {
  if (token.startsWith('(?#')) return '';
  if (/^\(\?(?:[:=!]|<[=!])$/.test(token)) return token;
  const [, kind, name] = /^\(\?P?([<'=])(\w+)/.exec(token) ?? [];
  if (name === undefined) throw unsupported(token === '(?>' ? 'an atomic group' : `the group ${token}…)`);
  return kind === '=' ? `\\k<${name}>` : `(?<${name}>`;
}

function atomOf(token: string, flags: string): string {
  if (token.startsWith('\\')) {
    const piece = escapeOf(token, flags.includes('u'));
    if ('members' in piece && !piece.negated && /^\\(?:\w|[pP]\{[^}]*\})$/.test(piece.members)) return piece.members;
    if ('members' in piece) return `[${piece.negated ? '^' : ''}${piece.members}]`;
    return 'text' in piece ? piece.text : piece.assertion;
  }
  if (/^\([?*]/.test(token)) return groupOf(token);
  if (/^(?:[*+?]|\{.+\})\+$/.test(token)) throw unsupported(`the possessive quantifier ${token}`);
  // Only a line feed ends a line in PCRE, so JavaScript's own m flag and dot would differ.
  if (token === '.') return flags.includes('s') ? '[^]' : '[^\\n]';
  if (token === '^' && flags.includes('m')) return '(?:^|(?<=\\n)(?!$))';
  if (token === '$' && flags.includes('m')) return '(?![^\\n])';
  return /^[\]{}]$/.test(token) ? literal(token) : token;
}

/** Turns a delimited PCRE pattern into a JavaScript one that matches the same texts. */
export function translatePattern(written: string): { pattern: string; flags: string } {
  const { body, flags } = undelimit(written);
  let offset = 0;
  const next = (tokens: RegExp): string => {
    tokens.lastIndex = offset;
    const token = tokens.exec(body)?.[0];
    if (token === undefined) throw new UntranslatablePattern('has a class that is not closed', 'Add the "]".');
    offset += token.length;
    return token;
  };

  let pattern = '';
  while (offset < body.length) {
    const token = next(TOKEN);
    if (token.startsWith('[')) {
      const members = token.endsWith(']') ? [']'] : [];
      for (let member = next(CLASS_TOKEN); member !== ']'; member = next(CLASS_TOKEN)) members.push(member);
      pattern += classOf(members, token.startsWith('[^'), flags.includes('u'));
    } else if (flags.includes('x') && token === '#') next(/[^\n]*/y);
    else if (!flags.includes('x') || !/^[\t-\r ]$/.test(token)) pattern += atomOf(token, flags);
  }
  const needsUnicode = flags.includes('u') || /\\(?:[pP]|u\{)/.test(pattern.replaceAll('\\\\', ''));
  return {
    pattern: flags.includes('A') ? `^(?:${pattern})` : pattern,
    flags: (flags.includes('i') ? 'i' : '') + (needsUnicode ? 'u' : ''),
  };
}
