// A schema may come from someone else's server, so its text must not steer the terminal.
import { randomUUID } from 'node:crypto';

/** Control characters but the tab and the line feed, and those that end a line or reorder it. */
const CONTROLS = /(?![\t\n])[\p{Cc}\u2028-\u202e\u2066-\u2069]/gu;

/** Stands for the escape character in our own colours, until the rest has been made harmless. No schema can guess it. */
export const OWN_ESCAPE = randomUUID();

/** In a string of JSON or GraphQL, this spelling means the same character. */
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
