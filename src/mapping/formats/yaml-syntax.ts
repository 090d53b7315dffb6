import { Lexer, parseDocument, Parser, type YAMLError } from 'yaml';
import { DeclarationError, type Fault } from '../../core/problem';
import type { Locate } from '../source-location';
import { checkDepth } from '../tree';
import { invisibleCharacterFault, lineAround } from './invisible-characters';

// Merge keys and duplicate keys are left to `readYaml`, which keeps their locations.
const OPTIONS = {
  schema: 'core',
  merge: false,
  uniqueKeys: false,
  resolveKnownTags: false,
  intAsBigInt: true,
  prettyErrors: false,
};

/** Captures the text before a key, the key, and a quoted value that ends its last line. */
const QUOTED_ENTRY = /^( *(?:- +)*)(\w+: +)('[^']*(?:''[^']*)*'|"[^"\\]*(?:\\.[^"\\]*)*")(?= *(?:#.*)?$)/gm;
const ENTRY_OR_BLANK = /^ *(?:- |\w+:(?: |$)|$)/;

function isUnclosedQuote({ code, message }: YAMLError): boolean {
  return code === 'MISSING_CHAR' && message.includes('quote');
}

function faultOf(error: YAMLError, line: string): Fault {
  if (error.code === 'MULTIPLE_DOCS')
    return { cause: 'It holds several YAML documents.', mend: 'Give each its own file.' };
  const cause = `${error.message}.`;
  if (error.code === 'TAG_RESOLVE_FAILED') return { cause, mend: 'Write the value itself, or quote it.' };
  if (error.code === 'TAB_AS_INDENT') return { cause, mend: 'Indent with spaces.' };
  if (isUnclosedQuote(error))
    return { cause, mend: 'Close the quote. If the text goes on in further lines, indent those deeper than its key.' };
  if (/: +\{\{/.test(line)) return { cause: 'A text that starts with "{{" is read as a table.', mend: 'Quote it.' };
  // Quoted text is skipped, because invisible characters are legitimate there.
  return invisibleCharacterFault(line.replace(/'[^']*'|"[^"]*"/g, '')) ?? { cause, mend: 'Correct the YAML.' };
}

/**
 * `parseDocument` recurses, so the depth is checked first. Catching the stack overflow would not do: V8 aborts the
 * process if it compiles a RegExp on a full stack.
 */
function checkNesting(text: string, locate: Locate): void {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    Array.from(parser.next(lexeme));
    // Two entries of the stack are no nesting: the document and the current token.
    checkDepth(parser.stack.length - 2, locate(parser.offset));
  }
}

/**
 * Symfony lets quoted text wrap at the indent of its key, and the YAML standard does not. This joins the lines of such
 * a text at `offset`, and pads it to its old length so that all later offsets still hold.
 */
function joinWrappedText(text: string, offset: number): string {
  return text.replace(QUOTED_ENTRY, (entry, indent: string, key: string, quoted: string, start: number) => {
    if (offset < start || offset > start + entry.length) return entry;
    // A line that looks like the next entry means that the quote was really left open.
    const continues = (line: string): boolean => line.search(/[^ ]/) >= indent.length && !ENTRY_OR_BLANK.test(line);
    const [first = '', ...rest] = quoted.split('\n');
    if (!rest.every(continues)) return entry;
    const joined = [first, ...rest].map((line) => line.trim()).join(' ');
    return indent + key + joined.padEnd(quoted.length);
  });
}

/** Returns the document's root node. Throws a `DeclarationError` for a syntax error or an unknown tag. */
export function parseYaml(written: string, locate: Locate): unknown {
  for (let text = written; ;) {
    checkNesting(text, locate);
    const document = parseDocument(text, OPTIONS);
    // Later syntax errors mostly follow from the first.
    const [first] = document.errors;
    const joined = first?.code === 'MISSING_CHAR' ? joinWrappedText(text, first.pos[0]) : text;
    if (joined !== text) {
      text = joined;
      continue;
    }
    const errors = [
      ...(first ? [first] : []),
      ...document.warnings.filter(({ code }) => code === 'TAG_RESOLVE_FAILED'),
    ];
    if (errors.length === 0) return document.contents;
    throw new DeclarationError(
      errors.map((error) => {
        const [offset] = error.pos;
        return { coordinate: 'file', source: locate(offset), ...faultOf(error, lineAround(written, offset)) };
      }),
    );
  }
}
