import type { Fault } from '../../core/problem';

/** Characters that look like a space or like nothing, but that YAML, JSON and XML read as text. Pasting brings them. */
export const INVISIBLE = String.raw`[\u00A0\u00AD\u2000-\u200B\u200E\u200F\u202F\u205F\u2060\u3000\uFEFF]`;

/** A fault that names the first `INVISIBLE` character in the text, if there is one. */
export function invisibleCharacterFault(text: string): Fault | undefined {
  const character = new RegExp(INVISIBLE).exec(text)?.[0];
  if (character === undefined) return undefined;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  const isSpace = /\p{Zs}/u.test(character);
  const kind = ['00A0', '202F'].includes(code)
    ? 'a no-break space'
    : isSpace
      ? 'a special space'
      : 'an invisible character';
  return {
    cause: `The line has ${kind} (U+${code}), which is read as text.`,
    mend: isSpace ? 'Replace it with an ordinary space.' : 'Delete it.',
  };
}

export function lineAround(text: string, offset: number): string {
  const end = text.indexOf('\n', offset);
  return text.slice(offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1, end < 0 ? undefined : end);
}
