import { printLocation, type Problem } from '../../core/problem';
import { readTextFile } from '../../mapping/files';
import { OWN_ESCAPE } from './terminal';

/** A wrong command line or config, or a file that cannot be read. */
export class UsageError extends Error {}

export type Paint = (style: keyof typeof STYLES, text: string) => string;

/** What a command found, for people and for programs. */
export interface Report {
  readonly hasFindings: boolean;
  readonly json: unknown;
  readonly lines: (paint: Paint) => string[];
}

const STYLES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };

export function painter(colour: boolean): Paint {
  return (style, text) => (colour ? `${OWN_ESCAPE}[${STYLES[style]}m${text}${OWN_ESCAPE}[0m` : text);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function codeFrame({ file, line, column = 1 }: Problem['source'] = {}, paint: Paint): string[] {
  if (file === undefined || line === undefined) return [];
  let text;
  try {
    text = readTextFile(file).split('\n')[line - 1];
  } catch {
    // A module may name its SDL after something that is no file.
    return [];
  }
  if (text === undefined) return [];
  const indent = text.slice(0, column - 1).replace(/[^\t]/g, ' ');
  return [`  ${line} | ${text}`, `  ${' '.repeat(String(line).length)} | ${indent}${paint('red', '^')}`];
}

export function problemLines(problems: readonly Problem[], paint: Paint): string[] {
  return problems.flatMap(({ coordinate, source, cause, mend }) => [
    [source && printLocation(source), paint('bold', `${coordinate}:`), cause, mend].filter(Boolean).join(' '),
    ...codeFrame(source, paint),
    '',
  ]);
}
