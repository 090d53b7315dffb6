// The package jsonc-parser is not used here: it fails to load once esbuild has bundled it, and overflows the stack on
// deep nesting.
import type { SourceLocation } from '../../core/problem';
import { fileError, type Locate } from '../source-location';
import { checkDepth, numberOf, tableOf, type ReportFault, type Tree } from '../tree';
import { invisibleCharacterFault } from './invisible-characters';

const SPACE = /[ \t\n]*/y;
const STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y;
const KEYWORD = /true|false|null/y;

/** Reads RFC 8259. `JSON.parse` gives no positions and hides duplicate keys, and a YAML parser takes more than JSON. */
export function readJson(text: string, locate: Locate, report: ReportFault): Tree {
  let offset = 0;

  function here(): SourceLocation {
    take(SPACE);
    return locate(offset);
  }

  function take(pattern: RegExp): string | undefined {
    pattern.lastIndex = offset;
    const token = pattern.exec(text)?.[0];
    offset += token?.length ?? 0;
    return token;
  }

  function skip(mark: string): boolean {
    take(SPACE);
    if (text[offset] !== mark) return false;
    offset++;
    return true;
  }

  function fail(expected: string): never {
    const at = here();
    const invisible = invisibleCharacterFault(text.charAt(offset));
    if (invisible) throw fileError(at, invisible);
    const found = offset < text.length ? JSON.stringify(text[offset]) : 'the end of the text';
    throw fileError(at, {
      cause: `Expected ${expected}, but found ${found}.`,
      mend: 'Write strict JSON: double quotes, no comments and no trailing commas.',
    });
  }

  function string(at: SourceLocation): string | undefined {
    const token = take(STRING);
    try {
      return token === undefined ? undefined : (JSON.parse(token) as string);
    } catch {
      throw fileError(at, {
        cause: 'The string has an unknown escape or a control character.',
        mend: 'Write a backslash as \\\\ and a tab as \\t.',
      });
    }
  }

  function until<T>(closer: string, one: () => T): T[] {
    const all: T[] = [];
    if (skip(closer)) return all;
    do all.push(one());
    while (skip(','));
    return skip(closer) ? all : fail(`"," or "${closer}"`);
  }

  function entry(depth: number): [string, Tree] {
    const at = here();
    const key = string(at) ?? fail('a key');
    return skip(':') ? [key, value(at, depth)] : fail('":"');
  }

  function value(at: SourceLocation, depth: number): Tree {
    checkDepth(depth, at);
    if (skip('[')) return { kind: 'list', at, items: until(']', () => value(here(), depth + 1)) };
    if (skip('{')) {
      const pairs = until('}', () => entry(depth + 1));
      return tableOf(at, pairs, report);
    }
    const digits = take(NUMBER);
    if (digits !== undefined) return { kind: 'scalar', at, value: numberOf(digits) };
    return { kind: 'scalar', at, value: string(here()) ?? (JSON.parse(take(KEYWORD) ?? fail('a value')) as unknown) };
  }

  const root = value(here(), 0);
  take(SPACE);
  return offset < text.length ? fail('the end of the text') : root;
}
