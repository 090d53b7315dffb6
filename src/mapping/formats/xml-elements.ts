import { parseXml, XmlCdata, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import type { SourceLocation } from '../../core/problem';
import { fileError, type Locate } from '../source-location';
import { checkDepth } from '../tree';
import { invisibleCharacterFault } from './invisible-characters';

export interface Element {
  /** Without a namespace prefix. */
  readonly name: string;
  readonly at: SourceLocation;
  /** Without XML's own attributes, such as `xmlns`. */
  readonly attributes: ReadonlyMap<string, string>;
  readonly children: readonly Element[];
  /** Trimmed. */
  readonly text: string;
  readonly hasCdata: boolean;
}

const MARKUP =
  /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)|<\?[^]*?(?:\?>|$)|<!DOCTYPE|(<[^<>"']*(?:(?:"[^"<]*"|'[^'<]*')[^<>"']*)*>)/g;
const ABOUT_XML = /^(?:xmlns(?::|$)|xsi:|xml:)/;

/** Runs before the parser, which would overflow the stack on deep nesting and would ignore a DOCTYPE. */
function checkMarkup(text: string, locate: Locate): void {
  let depth = 0;
  for (const { 0: markup, 1: tag, index } of text.matchAll(MARKUP)) {
    if (markup === '<!DOCTYPE')
      throw fileError(locate(index), {
        cause: 'A mapping cannot have a DOCTYPE.',
        mend: 'Remove it, and write out its entities.',
      });
    if (tag && !tag.endsWith('/>')) depth += tag.startsWith('</') ? -1 : 1;
    checkDepth(depth, locate(index));
  }
}

function simplify(element: XmlElement, locate: Locate): Element {
  const at = locate(element.start);
  const texts = element.children.filter((child) => child instanceof XmlText);
  const text = texts.map((one) => one.text).join('');
  const attributes = Object.entries(element.attributes).filter(([name]) => !ABOUT_XML.test(name));
  return {
    name: element.name.replace(/^.*:/, ''),
    at,
    attributes: new Map(attributes.map(([name, value]) => [name, value.trim()])),
    children: element.children.filter((child) => child instanceof XmlElement).map((child) => simplify(child, locate)),
    text: text.trim(),
    hasCdata: texts.some((one) => one instanceof XmlCdata),
  };
}

/** The parser expands only XML's five entities and character references, and reads nothing else. */
export function parseElements(text: string, locate: Locate): Element {
  checkMarkup(text, locate);
  try {
    return simplify(parseXml(text, { includeOffsets: true, preserveCdata: true }).root as XmlElement, locate);
  } catch (error) {
    if (!(error instanceof XmlError)) throw error;
    // `error.pos` counts code points, while `locate` takes UTF-16 offsets.
    const offset = [...text].slice(0, error.pos).join('').length;
    const cause = `${error.message.replace(/ \(line \d+[^]*/, '')}.`;
    const invisible = invisibleCharacterFault(text.charAt(offset));
    throw fileError(locate(offset), invisible ?? { cause, mend: 'Correct the XML.' });
  }
}
