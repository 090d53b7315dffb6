// Escapes control characters in the output, because a schema from someone else's server could use them to control the
// terminal.
import { randomUUID } from 'node:crypto';

/** Control characters but the tab and the line feed, and those that end a line or reorder it. */
const CONTROLS = /(?![\t\n])[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/**
 * A placeholder for the escape character of the CLI's colours while the output is sanitised. No schema can guess it.
 */
export const OWN_ESCAPE = randomUUID();

/** The character's `\u` escape, which is valid in both JSON and GraphQL strings. */
function spelledOut(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}

export function hasControls(text: string): boolean {
  return text.search(CONTROLS) >= 0;
}

/** Keeps a schema's text from adding lines that look like findings. */
export function onOneLine(text: string): string {
  return text.replace(/[\t\n]/g, spelledOut);
}

export function forTerminal(lines: readonly string[]): string {
  const text = lines.map((line) => `${line}\n`).join('');
  return text.replaceAll('\r\n', '\n').replace(CONTROLS, spelledOut).replaceAll(OWN_ESCAPE, '\u001b');
}
